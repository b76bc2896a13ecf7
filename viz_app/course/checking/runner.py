"""Call a student's function, and say in plain data what came of it.

`process.py` runs this file as a script, so it imports nothing of ours: her file may be solver.py.
"""

import json
import os
import signal
import sys
import traceback
from collections.abc import Iterator
from contextlib import contextmanager, redirect_stderr, redirect_stdout, suppress
from fractions import Fraction
from numbers import Number
from pathlib import Path
from time import monotonic, perf_counter
from types import FrameType, ModuleType
from typing import Any

FUNCTION = "feasible_flow"
MOST_MEMORY = 2 * 2**30
LONGEST = 300  # letters of hers in a message


class OutOfTime(BaseException):
    """Not an Exception, so that her own handlers let it pass."""


@contextmanager
def _time_limit(seconds: float, file: str) -> Iterator[None]:
    """By a timer where there is one; in a browser or on Windows, by watching her lines."""
    deadline, earlier = monotonic() + seconds, sys.gettrace()

    def expire(*_: object) -> None:
        raise OutOfTime

    def watch(frame: FrameType, *_: object) -> Any:
        if monotonic() > deadline:
            raise OutOfTime
        return watch if frame.f_code.co_filename == file else None

    timed = __name__ == "__main__" and hasattr(signal, "setitimer")
    if timed:
        signal.signal(signal.SIGALRM, expire)
        signal.setitimer(signal.ITIMER_REAL, seconds)
    else:
        sys.settrace(watch)
    try:
        yield
    finally:
        signal.setitimer(signal.ITIMER_REAL, 0) if timed else sys.settrace(earlier)


def _amount(words: str) -> int | Fraction:
    return Fraction(words) if "/" in words else int(words)


def call(source: str, file: str, request: dict[str, Any]) -> dict[str, Any]:
    """Her file is run afresh each time, so no answer depends on an earlier call.

    The answer has `flow` and `seconds`, or else `fault`, its `kind` and her `line`.
    """
    module = sys.modules["student"] = ModuleType("student")
    module.__file__, depth = file, sys.getrecursionlimit()
    try:
        with (
            Path(os.devnull).open("w", encoding="utf-8", errors="replace") as nowhere,
            redirect_stdout(nowhere),
            redirect_stderr(nowhere),
            _time_limit(request["seconds"], file),
        ):
            exec(compile(source, file, "exec"), vars(module))
            if not callable(function := getattr(module, FUNCTION, None)):
                return {"kind": "crash", "fault": f"There is no function called {FUNCTION}."}
            if "imports" not in request:
                return {"flow": [], "seconds": 0}
            imports = {v: _amount(b) for v, b in request["imports"].items()}
            arcs, start = list(map(tuple, request["arcs"])), perf_counter()
            result = function(imports, arcs)
            return {"seconds": perf_counter() - start} | _flow(result)
    except BaseException as error:
        return _fault(error, source, file, request["seconds"])
    finally:
        sys.setrecursionlimit(depth)


def _flow(result: Any) -> dict[str, Any]:
    result = result.tolist() if hasattr(result, "tolist") else result
    wanted = "It must return a list with a number for each arc"
    if not isinstance(result, list | tuple):
        got = "None" if result is None else f"a {type(result).__name__}"
        return {"kind": "shape", "fault": f"{wanted}, but it returned {got}."}
    for index, amount in enumerate(result):
        if not isinstance(amount, Number):
            return {"kind": "shape", "fault": f"{wanted}, but item {index} is {amount!r:.40}."}
    return {"flow": list(map(str, result)), "floats": any(isinstance(x, float) for x in result)}


def _fault(error: BaseException, source: str, file: str, seconds: float) -> dict[str, Any]:
    frames = traceback.walk_tb(error.__traceback__)
    lines = [line for frame, line in frames if frame.f_code.co_filename == file]
    words = f"{type(error).__name__}: {error}".removesuffix(": ")
    if isinstance(error, SyntaxError) and error.filename == file:
        lines, words = [error.lineno or 1], f"{type(error).__name__}: {error.msg}"
    said = {
        OutOfTime: f"It was still running after {seconds:g} s. Is there an endless loop?",
        SystemExit: "It called exit(). Return the flow instead.",
        MemoryError: "It ran out of memory.",
        EOFError: "It asked for input(). The network comes in the two arguments.",
        RecursionError: "RecursionError: it goes deeper than Python allows. Use a loop.",
    }
    answer = {
        "kind": "time" if isinstance(error, OutOfTime) else "crash",
        "fault": said.get(type(error), words[:LONGEST]),
    }
    if lines and lines[-1]:
        code = "".join(source.split("\n")[lines[-1] - 1 : lines[-1]]).strip()[:LONGEST]
        answer["line"] = f"{Path(file).name}, line {lines[-1]}: {code}"
    return answer


def serve() -> None:
    """Answer a line of JSON with a line, on streams that her code cannot write to by chance."""
    requests, answers = os.fdopen(os.dup(0)), os.fdopen(os.dup(1), "w")
    for stream in (0, 1, 2):
        os.dup2(os.open(os.devnull, os.O_RDWR), stream)
    with suppress(ImportError, ValueError, OSError):  # Windows and macOS have no such limit
        import resource

        resource.setrlimit(resource.RLIMIT_AS, (MOST_MEMORY, MOST_MEMORY))
    source, file = json.loads(requests.readline())
    sys.path.insert(0, str(Path(file).parent))
    sys.argv = [file]
    for line in requests:
        print(json.dumps(call(source, file, json.loads(line))), file=answers, flush=True)


if __name__ == "__main__":
    serve()
