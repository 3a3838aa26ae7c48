"""Forks workers ahead of a command's run, which spares each the second that it takes to load numpy and scipy.

Forking is safe only in a process that has one thread, holds no store open and has run none of the user's code. So
it is done once, by the command line, on Linux. Any other worker is a new Python.
"""

import os
import signal
import sys
from importlib import import_module
from pathlib import Path
from typing import NoReturn

ONE_THREAD = {f"{library}_NUM_THREADS": "1" for library in ("OPENBLAS", "OMP", "MKL", "BLIS")}
ONE_THREAD["VECLIB_MAXIMUM_THREADS"] = "1"
_SHARED = ("wecopt.executors.worker", "wecopt.study.problem", "scipy.linalg", "scipy.special")

spares: list["Fork"] = []


def fork_spares(count: int) -> None:
    if sys.platform != "linux":
        return
    for name in _SHARED:
        import_module(name)
    try:
        if len(list(Path("/proc/self/task").iterdir())) == 1:
            spares.extend(Fork() for _ in range(count))
    except OSError:
        return  # The rest are started in the usual way, which reports any fault.


class Fork:
    """A forked worker, with as much of Popen's interface as its parent uses."""

    def __init__(self) -> None:
        (their_input, to_them), (from_them, their_output) = os.pipe(), os.pipe()
        sys.stdout.flush()
        self.stdin, self.stdout = os.fdopen(to_them, "wb"), os.fdopen(from_them, "rb")
        self.returncode: int | None = None
        self.pid = os.fork()
        if self.pid == 0:
            self._serve(their_input, their_output)
        os.close(their_input)
        os.close(their_output)

    def kill(self) -> None:
        os.kill(self.pid, signal.SIGKILL)

    def wait(self) -> None:
        self.returncode = os.waitstatus_to_exitcode(os.waitpid(self.pid, 0)[1])

    def _serve(self, requests: int, answers: int) -> NoReturn:
        try:
            os.setsid()
            for fork in (self, *spares):
                fork.stdin.close()
                fork.stdout.close()
            for descriptor, stream in ((requests, 0), (answers, 1)):
                os.dup2(descriptor, stream)
                os.close(descriptor)
            os.environ.update(ONE_THREAD)
            import_module("numpy.random").seed()  # Or a model that draws from it would draw the same in each.
            import_module("wecopt.executors.worker").main()
        finally:
            os._exit(1)
