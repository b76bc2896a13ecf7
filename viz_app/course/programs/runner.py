"""Call a student's function within time limits, and return the outcome as JSON data.

`process.py` runs this file as a script. It imports nothing from this project, because the student's
file may be called solver.py.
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
from contextlib import contextmanager, redirect_stderr, redirect_stdout, suppress
from fractions import Fraction
from functools import lru_cache
from numbers import Number
from pathlib import Path
from time import process_time
from types import FrameType, ModuleType
from typing import Any

FUNCTION = "feasible_flow"
CELL = "# %% cell "  # the start of the line that is put before each cell of a notebook
MAX_MEMORY = 2 * 2**30
MAX_QUOTE = 300  # the most characters of the student's text to quote in a message
IMPORT_SECONDS = 10  # extra seconds allowed for importing a library
_READS_INPUT = "It asked for input(), or read sys.stdin. The network comes in the two arguments."
_ENDS_WHILE_LOADING = (
    "The file ends the program while it is being loaded, as exit() and unittest.main() do. "
    'Put such code under the line: if __name__ == "__main__":'
)
_TICK, _IDLE = 0.25, 0.001  # seconds; a tick that uses less processor time than _IDLE is idle
_CLOCK_STEP = 0.01  # the coarsest resolution of the process clock, in seconds
_thread_time = getattr(time, "thread_time", process_time)  # A browser has none.
_PROJECT_FOLDERS = [Path(__file__).absolute().parents[3] / name for name in ("solver", "viz_app")]


class OutOfTime(BaseException):
    """Raised to stop a program. It is a BaseException, so `except Exception` does not catch it."""


class Asleep(OutOfTime):
    """Raised to stop a program that has used no processor time for a while."""


class Program:
    """A student's file, together with the helper modules in its folder."""

    def __init__(self, source: str, file: str) -> None:
        self.source, self.file = source, file
        self.owns = lru_cache(maxsize=None)(self._owns)
        self.imported: dict[str, str] = {}  # the source line that first imported each library

    def _owns(self, file: str) -> bool:
        path, folder = Path(file), Path(self.file).parent
        installed = "site-packages" in path.parts or any(map(path.is_relative_to, _PROJECT_FOLDERS))
        beside = folder.is_absolute() and path.is_relative_to(folder) and not installed
        return file == self.file or (beside and not path.is_relative_to(Path(os.__file__).parent))

    def owns_module(self, module: object) -> bool:
        names = getattr(module, "__dict__", {})
        places = [names["__file__"]] if names.get("__file__") else names.get("__path__", ())
        return any(self.owns(str(place)) for place in places)

    def note_import(self, name: str, frame: FrameType | None) -> None:
        """Record that the student's code imported a module. Ignore a library's own imports.

        A function that loads a module by name, such as pkgutil.resolve_name, counts as its caller.
        """
        while frame and not self.owns(frame.f_code.co_filename):
            code = frame.f_code
            is_library = frame.f_globals.get("__file__") == code.co_filename
            in_statement = dis.opname[code.co_code[frame.f_lasti]] == "IMPORT_NAME"
            if is_library and (in_statement or code.co_name == "<module>"):
                return
            frame = frame.f_back
        if frame and name not in self.imported:
            self.imported[name] = self.describe_line(frame.f_code.co_filename, frame.f_lineno)

    def audit(self, event: str, arguments: tuple[Any, ...]) -> None:
        """Record a library that the student's code runs without importing it, as with runpy."""
        file = getattr(arguments[0], "co_filename", "") if event == "exec" else ""
        if file.endswith(".py") and not self.owns(file):
            for folder in [folder for folder in sys.path if Path(file).is_relative_to(folder)]:
                parts = Path(file).relative_to(folder).with_suffix("").parts
                self.note_import(".".join(parts), sys._getframe(1))

    def describe_line(self, file: str, line: int) -> str:
        """Describe a source line by its file, its notebook cell if any, its number and its code."""
        lines = self.source.split("\n") if file == self.file else linecache.getlines(file)
        cells = [i for i, code in enumerate(lines[:line], 1) if code.startswith(CELL)]
        cell = f"cell {lines[cells[-1] - 1].removeprefix(CELL)}, " if cells else ""
        code = "".join(lines[line - 1 : line]).strip()[:MAX_QUOTE]
        return f"{Path(file).name}, {cell}line {line - max(cells, default=0)}: {code}"


@contextmanager
def _limit_by_timer(
    seconds: float, patience: float, program: Program
) -> Iterator[Callable[[], float]]:
    """Stop the student's program after `seconds` of processor time, or `patience` seconds idle.

    A busy machine therefore changes no verdict. Yields a function that returns the idle time.
    """
    idle, asleep, used, extended = 0.0, 0.0, process_time(), False

    def arm(seconds: float) -> None:
        import resource

        signal.setitimer(signal.ITIMER_PROF, seconds)
        # RLIMIT_CPU ends a loop that the timer cannot: one in C, or one that catches everything.
        hard = resource.getrlimit(resource.RLIMIT_CPU)[1]
        with suppress(ValueError):
            soft = math.ceil(process_time() + seconds + 0.5) if seconds else hard
            resource.setrlimit(resource.RLIMIT_CPU, (soft, hard))

    def expire(_: int, frame: FrameType | None) -> None:
        nonlocal extended
        if extended or not _is_importing(frame, program):
            raise OutOfTime
        extended = True
        arm(IMPORT_SECONDS)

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
def _limit_by_tracing(seconds: float, _: float, program: Program) -> Iterator[Callable[[], float]]:
    """Limit a student's processor time with `sys.settrace`, as browsers and Windows lack timers."""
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
def _patch(owner: object, name: str, value: object) -> Iterator[None]:
    earlier = getattr(owner, name)
    setattr(owner, name, value)
    try:
        yield
    finally:
        setattr(owner, name, earlier)


@contextmanager
def _isolate(program: Program) -> Iterator[None]:
    """Record what the student's program imports. On exit, unload its modules and restore `sys`."""

    def wrap(load: Callable[..., object]) -> Callable[..., object]:
        def load_and_record(name: str, *arguments: Any, **options: Any) -> object:
            try:
                return load(name, *arguments, **options)
            finally:
                if not program.owns_module(sys.modules.get(name.partition(".")[0])):
                    parts = (arguments[2] if arguments[2:] else None) or ()
                    for one in (name, *(f"{name}.{part}" for part in parts)):
                        program.note_import(one, sys._getframe(1))

        return load_and_record

    before, path, depth = set(sys.modules), list(sys.path), sys.getrecursionlimit()
    try:
        with (
            _patch(builtins, "__import__", wrap(builtins.__import__)),
            _patch(importlib, "import_module", wrap(importlib.import_module)),
        ):
            yield
    finally:
        sys.setrecursionlimit(depth)
        for name in [n for n in sys.modules.keys() - before if program.owns_module(sys.modules[n])]:
            del sys.modules[name]
        sys.path[:] = path


class _NoInput(io.RawIOBase):
    """An empty standard input that records whether it was read."""

    was_read = False

    def readable(self) -> bool:
        return True

    def readinto(self, _: Any) -> int:
        self.was_read = True
        return 0


def call(program: Program, request: dict[str, Any]) -> dict[str, Any]:
    """Reload the student's program, call it on the network in `request`, and return the outcome.

    The outcome has `flow` and `seconds`, or else `error`, `kind` and perhaps `line`. It always has
    `imported` (the libraries), `spent` (processor seconds) and `asleep` (idle seconds).
    """
    has_timers = __name__ == "__main__" and hasattr(signal, "setitimer")
    limit = _limit_by_timer if has_timers else _limit_by_tracing
    stdin, start = _NoInput(), process_time()
    asleep: Callable[[], float] = float
    try:
        with (
            Path(os.devnull).open("w", encoding="utf-8", errors="replace") as nowhere,
            redirect_stdout(nowhere),
            redirect_stderr(nowhere),
            _patch(sys, "stdin", io.TextIOWrapper(io.BufferedReader(stdin), "utf-8")),
            _isolate(program),
            limit(request["seconds"], request["patience"], program) as asleep,
        ):
            answer = _run_program(program, request)
    except BaseException as error:
        answer = _describe_error(error, program, request, stdin.was_read)
    spent = process_time() - start
    return answer | {"imported": program.imported, "spent": spent, "asleep": asleep()}


def _run_program(program: Program, request: dict[str, Any]) -> dict[str, Any]:
    module = sys.modules["student"] = ModuleType("student")
    module.__file__ = program.file
    try:
        exec(compile(program.source, program.file, "exec"), vars(module))
    except SystemExit as error:  # An exit in the file's last statement does no harm.
        line = traceback.extract_tb(error.__traceback__)[1].lineno or 0
        if line < ast.parse(program.source).body[-1].lineno or not hasattr(module, FUNCTION):
            where = program.describe_line(program.file, line)
            return {"kind": "crash", "error": _ENDS_WHILE_LOADING, "line": where}
    if not callable(function := getattr(module, FUNCTION, None)):
        return {"kind": "crash", "error": f"There is no function called {FUNCTION}."}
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
        return {"kind": "shape", "error": f"{wanted}, but it returned {got}."}
    if len(result) != arcs:
        return {"kind": "shape", "error": f"There are {len(result):,} flows for {arcs:,} arcs."}
    for index, amount in enumerate(result):
        if not isinstance(amount, Number):
            item = reprlib.repr(amount)[:40]
            return {"kind": "shape", "error": f"{wanted}, but item {index} is {item}."}
    return {"flow": list(map(str, result)), "floats": any(isinstance(x, float) for x in result)}


def _describe_error(
    error: BaseException, program: Program, request: dict[str, Any], read_input: bool
) -> dict[str, Any]:
    places = [(f.f_code.co_filename, line) for f, line in traceback.walk_tb(error.__traceback__)]
    message = f"{type(error).__name__}: {error}".removesuffix(": ")[:MAX_QUOTE]
    if isinstance(error, SyntaxError) and program.owns(error.filename or ""):
        places, message = [(error.filename or "", error.lineno or 1)], f"SyntaxError: {error.msg}"
    explanations = {
        OutOfTime: f"It was still running after {request['seconds']:g} s of processor time. "
        "Is there an endless loop?",
        Asleep: f"It did nothing for {request['patience']:g} s. Is it sleeping, or waiting?",
        SystemExit: "It called exit(). Return the flow instead.",
        MemoryError: "It ran out of memory.",
        RecursionError: "RecursionError: it goes deeper than Python allows. Use a loop.",
    }
    message = explanations.get(type(error), message)
    if read_input:
        then = "" if isinstance(error, EOFError) else f" Then: {message}"
        message = _READS_INPUT + then
    answer = {"kind": "time" if isinstance(error, OutOfTime) else "crash", "error": message}
    if own := [(file, line) for file, line in places if line and program.owns(file)]:
        answer["line"] = program.describe_line(*own[-1])
    return answer


def serve() -> None:
    """Call the student's program for each JSON line on standard input, and print each outcome.

    The program itself cannot read or write these streams, which are moved to private copies.
    """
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
