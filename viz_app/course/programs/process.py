"""Run a student's program in a child process, which is killed if it does not stop in time."""

import json
import os
import signal
import subprocess
import sys
from contextlib import suppress
from pathlib import Path
from queue import Empty, SimpleQueue
from secrets import token_hex
from tempfile import gettempdir
from threading import Thread
from typing import Any

from solver import InputError
from solver.model.phrases import quoted
from viz_app.course.programs import runner

# The child enforces its own time limits. This wall-clock limit, in seconds, is for a child whose
# timers have been disabled, and for Windows, which has none.
_TIMEOUT = 120 if os.name == "posix" else 15
_ENVIRONMENT = {"PYTHONHASHSEED": "0", "OPENBLAS_NUM_THREADS": "1", "PYTHONDONTWRITEBYTECODE": "1"}


class Process:
    """A callable that passes a request to `runner.call` in the child, run as `user` if given."""

    def __init__(self, source: str, file: Path, user: str | None = None) -> None:
        self._account = _account(user) if user else {}
        self._tag = token_hex(8)  # marks the environment of every process that it starts
        self._program = json.dumps([source, str(file.absolute())])
        self._child: subprocess.Popen[str] | None = None

    def __call__(self, request: dict[str, Any]) -> dict[str, Any]:
        lines = [json.dumps(request)]
        if self._child is None:
            self._child = subprocess.Popen(
                [sys.executable, "-P", runner.__file__],
                stdin=subprocess.PIPE,
                stdout=subprocess.PIPE,
                env=os.environ | _ENVIRONMENT | {"FEASIBLE_FLOW_CHECK": self._tag},
                text=True,
                start_new_session=True,
                **self._account,
            )
            lines.insert(0, self._program)
        answers: SimpleQueue[str] = SimpleQueue()
        Thread(target=_exchange, args=(self._child, lines, answers), daemon=True).start()
        child, spent = self._child, request["seconds"] + 1
        try:
            answer: dict[str, Any] = json.loads(answers.get(timeout=_TIMEOUT))
            return answer
        except Empty:
            spent, hung = _TIMEOUT, True
        except ValueError:
            with suppress(subprocess.TimeoutExpired):
                child.wait(_TIMEOUT)
            hung = os.name == "posix" and child.returncode == -signal.SIGXCPU
        self.close()
        if hung:
            message = f"It was still running after {request['seconds']:g} s, and had to be ended."
            return {"kind": "time", "error": message, "spent": spent}
        message = "Python itself ended: by os._exit, or for lack of memory or of stack."
        return {"kind": "crash", "error": message}

    def close(self) -> None:
        if child := self._child:
            with suppress(OSError):  # Kill its whole process group.
                os.killpg(child.pid, signal.SIGKILL) if os.name == "posix" else child.kill()
            with suppress(OSError), child:
                self._child = None
            self._kill_strays()

    def _kill_strays(self) -> None:
        """On Linux, kill any children of the student's program that left its process group."""
        for environment in Path("/proc").glob("[0-9]*/environ"):
            with suppress(OSError):
                if self._tag.encode() in environment.read_bytes():
                    os.kill(int(environment.parent.name), signal.SIGKILL)


def _account(user: str) -> dict[str, Any]:
    """Return the arguments that make `Popen` start a process with only this user's rights."""
    if os.name != "posix" or os.geteuid():
        raise InputError("Only root can run the program as another user. Leave out --user.")
    import pwd

    try:
        group = pwd.getpwnam(user).pw_gid
    except KeyError:
        raise InputError(f"There is no user called {quoted(user)}.") from None
    # The program may write scratch files, so it starts in a folder where any user can.
    return {"user": user, "group": group, "extra_groups": [], "cwd": gettempdir()}


def _exchange(child: "subprocess.Popen[str]", lines: list[str], answers: SimpleQueue[str]) -> None:
    assert child.stdin and child.stdout
    answer = ""
    with suppress(OSError, ValueError):
        print(*lines, sep="\n", file=child.stdin, flush=True)
        answer = child.stdout.readline()
    answers.put(answer)
