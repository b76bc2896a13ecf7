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
from solver import Network
from solver.families import Recipe, generate
from tests.browser.driving import serving, token_for

STUDENTS, WITHIN_SECONDS, VERTICES = 60, 10, 20


async def _run_script(socket: ClientConnection, request: BackMsg) -> dict[str, Any]:
    """The page's components by name."""
    request.rerun_script.SetInParent()
    await socket.send(request.SerializeToString())
    components = {}
    while True:
        message = ForwardMsg.FromString(await socket.recv(decode=False))
        element = message.delta.new_element
        if element.HasField("exception"):
            raise RuntimeError(f"The page failed: {element.exception.message}")
        if element.HasField("bidi_component"):
            components[element.bidi_component.component_name] = element.bidi_component
        if message.HasField("script_finished"):
            return components


async def _student(url: str, network: Network, delay: float, leave: asyncio.Barrier) -> float:
    """Seconds from connecting until the student's own network has arrived."""
    arrival = {"op": "arrive", "id": "1", "token": token_for(network), "step": 0, "backup": None}
    link = json.dumps({"outbox": {"messages": [arrival]}})
    await asyncio.sleep(delay)
    start = time.perf_counter()
    async with connect(
        f"ws{url.removeprefix('http')}/_stcore/stream", max_size=None, proxy=None
    ) as socket:
        request = BackMsg()
        keeper = (await _run_script(socket, BackMsg()))["channel"]
        request.rerun_script.widget_states.widgets.add(id=keeper.id, json_value=link)
        player = (await _run_script(socket, request))["player"]
        taken = time.perf_counter() - start
        if network.title not in json.loads(json.loads(player.json)["payload"]):
            raise RuntimeError(f"The student who asked for {network.title} got another network.")
        await leave.wait()  # everyone stays, so that the memory is that of a full class
    return taken


async def _arrive(url: str, first_seed: int, spread: float) -> list[float]:
    leave = asyncio.Barrier(STUDENTS)
    networks = [generate(Recipe("overflow", VERTICES, first_seed + i)) for i in range(STUDENTS)]
    visits = (_student(url, n, spread * i / STUDENTS, leave) for i, n in enumerate(networks))
    return await asyncio.wait_for(asyncio.gather(*visits), timeout=120)


def main() -> None:
    print(f"{STUDENTS} clients on a fresh server, each with its own {VERTICES}-vertex instance")
    with serving() as server:
        for lap, spread in enumerate((WITHIN_SECONDS, 0)):
            times = asyncio.run(_arrive(server.url, lap * STUDENTS, spread))
            print(
                f"arriving within {spread:2} s: no error or mix-up, "
                f"median {statistics.median(times):.2f} s, slowest {max(times):.2f} s"
            )
        peak = peak_megabytes(server.process.pid)
        print(f"the server's peak memory, over both: {peak:.0f} MB")
