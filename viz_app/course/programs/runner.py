"""Call a student's function, and say in plain data what came of it.

`process.py` runs this file as a script, so it imports nothing of ours: her file may be solver.py.
"""

import ast
import builtins
import dis
import importlib
import io
import json
import linecache
import math
import os
import reprlib
import signal
import sys
import time
import traceback
from collections.abc import Callable, Iterator
from contextlib import ExitStack, contextmanager, redirect_stderr, redirect_stdout, suppress
from fractions import Fraction
from functools import lru_cache
from numbers import Number
from pathlib import Path
from time import process_time
from types import FrameType, ModuleType
from typing import Any

FUNCTION = "feasible_flow"
CELL = "# %% cell "  # starts a line before each cell of a notebook
MAX_MEMORY = 2 * 2**30
LONGEST = 300  # letters of the student's in a message
FOR_A_LIBRARY = 10  # seconds, to be imported
_READS_INPUT = "It asked for input(), or read sys.stdin. The network comes in the two arguments."
_ENDS_WHILE_LOADING = (
    "The file ends the program while it is being loaded, as exit() and unittest.main() do. "
    'Put such code under the line: if __name__ == "__main__":'
)
_TICK, _IDLE = 0.25, 0.001  # a tick in which the processor was used for less than this is idle
_CLOCK_STEP = 0.01  # seconds, at most
_thread_time = getattr(time, "thread_time", process_time)  # A browser has none.
_OURS = [Path(__file__).absolute().parents[3] / name for name in ("solver", "viz_app")]


class OutOfTime(BaseException):
    """Not an Exception, so that the student's own handlers let it pass."""


class Asleep(OutOfTime):
    """The program has used no processor time for a while."""


class Program:
    """A student's file, and the helper modules in its folder."""

    def __init__(self, source: str, file: str) -> None:
        self.source, self.file = source, file
        self.owns = lru_cache(maxsize=None)(self._owns)
        self.imported: dict[str, str] = {}  # the place where it first imported each library

    def _owns(self, file: str) -> bool:
        path, folder = Path(file), Path(self.file).parent
        installed = "site-packages" in path.parts or any(map(path.is_relative_to, _OURS))
        beside = folder.is_absolute() and path.is_relative_to(folder) and not installed
        return file == self.file or (beside and not path.is_relative_to(Path(os.__file__).parent))

    def has(self, module: object) -> bool:
        names = getattr(module, "__dict__", {})
        places = [names["__file__"]] if names.get("__file__") else names.get("__path__", ())
        return any(self.owns(str(place)) for place in places)

    def note_import(self, name: str, frame: FrameType | None) -> None:
        """Record a module that `frame` is loading, unless a library needs it for itself.

        A function that loads a module by name, such as pkgutil.resolve_name, acts for its caller.
        """
        while frame and not self.owns(frame.f_code.co_filename):
            code = frame.f_code
            is_library = frame.f_globals.get("__file__") == code.co_filename
            in_statement = dis.opname[code.co_code[frame.f_lasti]] == "IMPORT_NAME"
            if is_library and (in_statement or code.co_name == "<module>"):
                return
            frame = frame.f_back
        if frame and name not in self.imported:
            self.imported[name] = self.place(frame.f_code.co_filename, frame.f_lineno)

    def audit(self, event: str, arguments: tuple[Any, ...]) -> None:
        """Record a library whose file is run with no import, as runpy and file loaders do."""
        file = getattr(arguments[0], "co_filename", "") if event == "exec" else ""
        if file.endswith(".py") and not self.owns(file):
            for folder in [folder for folder in sys.path if Path(file).is_relative_to(folder)]:
                parts = Path(file).relative_to(folder).with_suffix("").parts
                self.note_import(".".join(parts), sys._getframe(1))

    def place(self, file: str, line: int) -> str:
        """The file's name, the line's number and its code."""
        lines = self.source.split("\n") if file == self.file else linecache.getlines(file)
        cells = [i for i, code in enumerate(lines[:line], 1) if code.startswith(CELL)]
        cell = f"cell {lines[cells[-1] - 1].removeprefix(CELL)}, " if cells else ""
        code = "".join(lines[line - 1 : line]).strip()[:LONGEST]
        return f"{Path(file).name}, {cell}line {line - max(cells, default=0)}: {code}"


@contextmanager
def _timed(seconds: float, patience: float, program: Program) -> Iterator[Callable[[], float]]:
    """Stop the program after so much processor time, or after `patience` seconds with none.

    A busy machine thus changes no verdict. Yields what tells the seconds spent asleep.
    """
    idle, asleep, used, extended = 0.0, 0.0, process_time(), False

    def arm(seconds: float) -> None:
        import resource

        signal.setitimer(signal.ITIMER_PROF, seconds)
        # The system ends a loop that the timer cannot: one in C, or one that catches everything.
        hard = resource.getrlimit(resource.RLIMIT_CPU)[1]
        with suppress(ValueError):
            soft = math.ceil(process_time() + seconds + 0.5) if seconds else hard
            resource.setrlimit(resource.RLIMIT_CPU, (soft, hard))

    def expire(_: int, frame: FrameType | None) -> None:
        nonlocal extended
        if extended or not _is_importing(frame, program):
            raise OutOfTime
        extended = True
        arm(FOR_A_LIBRARY)

    def tick(*_: object) -> None:
        nonlocal idle, asleep, used
        idle = idle + _TICK if process_time() - used < _IDLE else 0
        used, asleep = process_time(), asleep + _TICK * bool(idle)
        if idle >= patience:
            raise Asleep

    signal.signal(signal.SIGPROF, expire)
    signal.signal(signal.SIGALRM, tick)
    signal.setitimer(signal.ITIMER_REAL, _TICK, _TICK)
    arm(seconds)
    try:
        yield lambda: asleep
    finally:
        signal.setitimer(signal.ITIMER_REAL, 0)
        arm(0)


def _is_importing(frame: FrameType | None, program: Program) -> bool:
    while frame and not program.owns(frame.f_code.co_filename):
        if "importlib._bootstrap" in frame.f_code.co_filename:
            return True
        frame = frame.f_back
    return False


@contextmanager
def _watched(seconds: float, _: float, program: Program) -> Iterator[Callable[[], float]]:
    """A browser and Windows have no such timers, so the clock is read at the program's lines."""
    deadline, earlier, lines = process_time() + seconds, sys.gettrace(), 0

    def watch(frame: FrameType, event: str, _: object) -> Any:
        nonlocal lines, deadline
        if event == "call" and not program.owns(frame.f_code.co_filename):
            if frame.f_code.co_name == "<module>":  # a library is being imported
                deadline = max(deadline, process_time() + seconds)
            return None
        if not (lines := (lines + 1) % 64) and process_time() > deadline:
            raise OutOfTime
        return watch

    sys.settrace(watch)
    try:
        yield lambda: 0
    finally:
        sys.settrace(earlier)


@contextmanager
def _replaced(owner: object, name: str, value: object) -> Iterator[None]:
    earlier = getattr(owner, name)
    setattr(owner, name, value)
    try:
        yield
    finally:
        setattr(owner, name, earlier)


@contextmanager
def _afresh(program: Program) -> Iterator[None]:
    """Note where the program imports each library, and forget its helper modules afterwards."""

    def noting(load: Callable[..., object]) -> Callable[..., object]:
        def noted(name: str, *arguments: Any, **options: Any) -> object:
            try:
                return load(name, *arguments, **options)
            finally:
                if not program.has(sys.modules.get(name.partition(".")[0])):
                    parts = (arguments[2] if arguments[2:] else None) or ()
                    for one in (name, *(f"{name}.{part}" for part in parts)):
                        program.note_import(one, sys._getframe(1))

        return noted

    before, path, depth = set(sys.modules), list(sys.path), sys.getrecursionlimit()
    try:
        with (
            _replaced(builtins, "__import__", noting(builtins.__import__)),
            _replaced(importlib, "import_module", noting(importlib.import_module)),
        ):
            yield
    finally:
        sys.setrecursionlimit(depth)
        for name in [n for n in sys.modules.keys() - before if program.has(sys.modules[n])]:
            del sys.modules[name]
        sys.path[:] = path


class _NoInput(io.RawIOBase):
    """An empty standard input, which knows whether it was read."""

    was_read = False

    def readable(self) -> bool:
        return True

    def readinto(self, _: Any) -> int:
        self.was_read = True
        return 0


def call(program: Program, request: dict[str, Any]) -> dict[str, Any]:
    """The program is run afresh each time, so no answer depends on an earlier call.

    The answer has `flow` and `seconds`, or else `fault`, its `kind` and a `line`. It also has the
    libraries `imported`, and the seconds `spent` in all and `asleep`.
    """
    limit = _timed if __name__ == "__main__" and hasattr(signal, "setitimer") else _watched
    stdin, start = _NoInput(), process_time()
    asleep: Callable[[], float] = float
    try:
        with ExitStack() as stack:
            nowhere = stack.enter_context(
                Path(os.devnull).open("w", encoding="utf-8", errors="replace")
            )
            stack.enter_context(redirect_stdout(nowhere))
            stack.enter_context(redirect_stderr(nowhere))
            stack.enter_context(
                _replaced(sys, "stdin", io.TextIOWrapper(io.BufferedReader(stdin), "utf-8"))
            )
            stack.enter_context(_afresh(program))
            asleep = stack.enter_context(limit(request["seconds"], request["patience"], program))
            answer = _answer(program, request)
    except BaseException as error:
        answer = _fault(error, program, request, stdin.was_read)
    spent = process_time() - start
    return answer | {"imported": program.imported, "spent": spent, "asleep": asleep()}


def _answer(program: Program, request: dict[str, Any]) -> dict[str, Any]:
    module = sys.modules["student"] = ModuleType("student")
    module.__file__ = program.file
    try:
        exec(compile(program.source, program.file, "exec"), vars(module))
    except SystemExit as error:  # After the file's last statement, everything is defined.
        line = traceback.extract_tb(error.__traceback__)[1].lineno or 0
        if line < ast.parse(program.source).body[-1].lineno or not hasattr(module, FUNCTION):
            place = program.place(program.file, line)
            return {"kind": "crash", "fault": _ENDS_WHILE_LOADING, "line": place}
    if not callable(function := getattr(module, FUNCTION, None)):
        return {"kind": "crash", "fault": f"There is no function called {FUNCTION}."}
    if "imports" not in request:
        return {"flow": [], "seconds": 0}
    imports = {v: Fraction(b) if "/" in b else int(b) for v, b in request["imports"].items()}
    arcs, start = list(map(tuple, request["arcs"])), (_thread_time(), process_time())
    result = function(imports, arcs)
    # While a timer is set, Linux advances the process's clock only in steps of some milliseconds.
    # The thread's clock stays exact, but it misses work that the program does in other threads.
    seconds = max(_thread_time() - start[0], process_time() - start[1] - _CLOCK_STEP)
    return {"seconds": seconds} | _flow(result, len(request["arcs"]))


def _flow(result: Any, arcs: int) -> dict[str, Any]:
    result = result.tolist() if hasattr(result, "tolist") else result
    wanted = "It must return a list with a number for each arc"
    if not isinstance(result, list | tuple):
        got = "None" if result is None else f"a {type(result).__name__}"
        return {"kind": "shape", "fault": f"{wanted}, but it returned {got}."}
    if len(result) != arcs:
        return {"kind": "shape", "fault": f"There are {len(result):,} flows for {arcs:,} arcs."}
    for index, amount in enumerate(result):
        if not isinstance(amount, Number):
            return {
                "kind": "shape",
                "fault": f"{wanted}, but item {index} is {reprlib.repr(amount):.40}.",
            }
    return {"flow": list(map(str, result)), "floats": any(isinstance(x, float) for x in result)}


def _fault(
    error: BaseException, program: Program, request: dict[str, Any], read_input: bool
) -> dict[str, Any]:
    places = [(f.f_code.co_filename, line) for f, line in traceback.walk_tb(error.__traceback__)]
    words = f"{type(error).__name__}: {error}".removesuffix(": ")[:LONGEST]
    if isinstance(error, SyntaxError) and program.owns(error.filename or ""):
        places, words = [(error.filename or "", error.lineno or 1)], f"SyntaxError: {error.msg}"
    said = {
        OutOfTime: f"It was still running after {request['seconds']:g} s of processor time. "
        "Is there an endless loop?",
        Asleep: f"It did nothing for {request['patience']:g} s. Is it sleeping, or waiting?",
        SystemExit: "It called exit(). Return the flow instead.",
        MemoryError: "It ran out of memory.",
        RecursionError: "RecursionError: it goes deeper than Python allows. Use a loop.",
    }
    words = said.get(type(error), words)
    if read_input:
        then = "" if isinstance(error, EOFError) else f" Then: {words}"
        words = _READS_INPUT + then
    answer = {"kind": "time" if isinstance(error, OutOfTime) else "crash", "fault": words}
    if own := [(file, line) for file, line in places if line and program.owns(file)]:
        answer["line"] = program.place(*own[-1])
    return answer


def serve() -> None:
    """Answer a line of JSON with a line, on streams that the program cannot write to by chance."""
    requests, answers = os.fdopen(os.dup(0)), os.fdopen(os.dup(1), "w")
    for stream in (0, 1, 2):
        os.dup2(os.open(os.devnull, os.O_RDWR), stream)
    with suppress(ImportError, ValueError, OSError):  # Windows and macOS have no memory limit
        import resource

        resource.setrlimit(resource.RLIMIT_CORE, (0, 0))
        resource.setrlimit(resource.RLIMIT_AS, (MAX_MEMORY, MAX_MEMORY))
    program = Program(*json.loads(requests.readline()))
    sys.path.insert(0, str(Path(program.file).parent))
    sys.argv = [program.file]
    sys.addaudithook(program.audit)
    for line in requests:
        print(json.dumps(call(program, json.loads(line))), file=answers, flush=True)


if __name__ == "__main__":
    serve()
