"""A class arrives at once: clients that speak Streamlit's protocol each open their own link."""

import asyncio
import json
import statistics
import time
from typing import Any

from streamlit.proto.BackMsg_pb2 import BackMsg
from streamlit.proto.ForwardMsg_pb2 import ForwardMsg
from websockets.asyncio.client import ClientConnection, connect

from benchmarks.memory import peak_megabytes
from benchmarks.timing import print_row
from solver import Network
from solver.families import Recipe, generate
from tests.browser.driver import serving, token_for

STUDENTS, VERTICES = 60, 20
WITHIN_SECONDS = (10, 3, 0)  # The class arrives evenly over each of these times in turn.
Waits = tuple[float, float]  # Seconds from connecting until the first step, and all steps.


class _Client:
    def __init__(self, socket: ClientConnection) -> None:
        self.socket = socket
        self.components: dict[str, Any] = {}  # By name.
        self.cached: set[str] = set()  # A browser caches large messages, and lists them.
        self.first_sight = self.can_step = 0.0

    async def run_script(self, request: BackMsg, sought: str = "") -> None:
        """Run the app's script once, and note when the payloads with the `sought` words arrive."""
        request.rerun_script.SetInParent()
        request.rerun_script.cached_message_hashes.extend(self.cached)
        await self.socket.send(request.SerializeToString())
        while True:
            message = ForwardMsg.FromString(await self.socket.recv(decode=False))
            element = message.delta.new_element
            if message.metadata.cacheable:
                self.cached.add(message.hash)
            if element.HasField("exception"):
                raise RuntimeError(f"The page failed: {element.exception.message}")
            if element.HasField("bidi_component"):
                component = self.components[element.bidi_component.component_name] = (
                    element.bidi_component
                )
                data = json.loads(component.json or "null") or {}
                if sought and sought in data.get("payload", ""):
                    self.first_sight = self.first_sight or time.perf_counter()
                    if data.get("whole", True):  # A preview says that it is not the whole.
                        self.can_step = self.can_step or time.perf_counter()
            if message.HasField("script_finished"):
                return


async def _student(url: str, network: Network, delay: float, leave: asyncio.Barrier) -> Waits:
    arrival = {"op": "arrive", "id": "1", "token": token_for(network), "step": 0}
    arrival |= {"tabs": [], "entries": {}}
    link = json.dumps({"outbox": {"messages": [arrival]}})
    await asyncio.sleep(delay)
    start = time.perf_counter()
    address = f"ws{url.removeprefix('http')}/_stcore/stream"
    async with connect(address, max_size=None, proxy=None) as socket:
        client, request = _Client(socket), BackMsg()
        await client.run_script(BackMsg())
        widgets = request.rerun_script.widget_states.widgets
        widgets.add(id=client.components["channel"].id, json_value=link)
        await client.run_script(request, json.dumps(network.title))
        if not client.can_step:
            raise RuntimeError(f"The student who asked for {network.title} got another network.")
        waits = client.first_sight - start, client.can_step - start
        await leave.wait()  # Everyone stays, so that the memory is that of a full class.
    return waits


async def _arrive(url: str, first_seed: int, spread: float) -> list[Waits]:
    leave = asyncio.Barrier(STUDENTS)
    networks = [generate(Recipe("overflow", VERTICES, first_seed + i)) for i in range(STUDENTS)]
    visits = (_student(url, n, spread * i / STUDENTS, leave) for i, n in enumerate(networks))
    return await asyncio.wait_for(asyncio.gather(*visits), timeout=120)


def main() -> None:
    print(f"{STUDENTS} clients on a fresh server, each with its own {VERTICES}-vertex instance")
    print("Seconds until the first step is shown, and until stepping works")
    print_row("within s", "shown median", "slowest", "steps median", "slowest", "peak MB")
    with serving() as server:
        for lap, spread in enumerate(WITHIN_SECONDS):
            waits = asyncio.run(_arrive(server.url, lap * STUDENTS, spread))
            times = [f(one) for one in zip(*waits, strict=True) for f in (statistics.median, max)]
            print_row(spread, *times, peak_megabytes(server.process.pid))
