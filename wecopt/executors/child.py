"""Starts one worker process, exchanges messages with it, and kills it.

It is a plain subprocess. Unlike multiprocessing's, it does not import the user's script again, can be started
from a Dask worker, and can be killed alone.
"""

import os
import pickle
import signal
import subprocess
import sys
import threading
from collections import deque
from contextlib import suppress
from pathlib import Path
from queue import SimpleQueue
from typing import Any, TypeAlias

from wecopt.common.errors import WecoptError, option
from wecopt.executors import forks
from wecopt.executors.process_tree import kill_descendants
from wecopt.study_file.space import Point

Chunk: TypeAlias = list[tuple[int, Point]]
GONE = object()
_CREATE_NEW_PROCESS_GROUP = 0x200


def apart_from_terminal(platform: str = sys.platform) -> dict[str, Any]:
    """Arguments of Popen that keep Ctrl-C for the coordinator alone."""
    return {"creationflags": _CREATE_NEW_PROCESS_GROUP} if platform == "win32" else {"start_new_session": True}


class Child:
    """Puts each of the worker's messages on `events`, and then `GONE`.

    It is `ready` once it has loaded the study, and `warm` once it has run the model. `slow_start` is how long its
    first trial took, while that trial is being scored again.
    """

    def __init__(self, events: SimpleQueue[tuple["Child", Any]]) -> None:
        self.process = forks.spares.pop() if forks.spares else _new_python()
        self.chunks: deque[Chunk] = deque()
        self.ready = self.warm = False
        self.since = self.slow_start = 0.0
        threading.Thread(target=self._listen, args=(events,), daemon=True).start()

    def send(self, message: object) -> None:
        assert self.process.stdin
        with suppress(OSError):  # A dead worker is reported by its listener.
            self.process.stdin.write(pickle.dumps(message))
            self.process.stdin.flush()

    def kill(self) -> None:
        """End the worker, and any program that its model has started."""
        assert self.process.stdin
        if self.process.returncode is not None:
            return
        if sys.platform != "win32":
            with suppress(OSError):  # It is halted first, so that it cannot start another.
                os.killpg(self.process.pid, signal.SIGSTOP)
        try:
            kill_descendants(self.process.pid)
        finally:
            if sys.platform != "win32":
                with suppress(OSError):
                    os.killpg(self.process.pid, signal.SIGKILL)
            self.process.kill()
        self.process.wait()
        with suppress(OSError):
            self.process.stdin.close()

    def _listen(self, events: SimpleQueue[tuple["Child", Any]]) -> None:
        assert self.process.stdout
        with self.process.stdout as answers, suppress(Exception):
            while True:
                events.put((self, pickle.load(answers)))
        events.put((self, GONE))


def _new_python() -> "subprocess.Popen[bytes]":
    root = str(Path(__file__).parents[2])
    start = f"import sys; sys.path.append({root!r}); from wecopt.executors.worker import main; main()"
    try:
        return subprocess.Popen(
            [sys.executable, "-P", "-c", start],
            stdin=subprocess.PIPE,
            stdout=subprocess.PIPE,
            env=os.environ | forks.ONE_THREAD,
            **apart_from_terminal(),
        )
    except OSError as error:
        raise WecoptError(f"Cannot start a worker: {error.strerror}. Ask for fewer: {option('workers')}.") from None
