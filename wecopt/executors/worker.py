"""Runs in a worker process, which reads pickles on stdin, writes them on stdout, and ends when its parent does.

It is given a search path and a job, and answers None, or the text of an error. Then it is given lists of
points, and answers each with a list of trials.
"""

import ctypes
import gc
import os
import pickle
import signal
import sys
import threading
import warnings
from contextlib import suppress
from functools import partial
from queue import SimpleQueue
from typing import Any, BinaryIO, NoReturn

_PR_SET_PDEATHSIG = 1


def main() -> None:
    gc.disable()
    requests, answers = os.fdopen(os.dup(0), "rb"), os.fdopen(os.dup(1), "wb")
    # A model that prints, or reads, must not touch the pipes.
    os.dup2(2, 1)
    os.dup2(os.open(os.devnull, os.O_RDONLY), 0)
    warnings.formatwarning = lambda message, *_, **__: f"Warning: {message}\n"

    def answer(value: object) -> None:
        try:
            answers.write(pickle.dumps(value))
            answers.flush()
        except OSError:
            _end()

    if sys.platform != "win32":
        _guard_group()
    if sys.platform == "linux":  # The kernel ends this process with its parent, even while a model hangs.
        ctypes.CDLL(None).prctl(_PR_SET_PDEATHSIG, signal.SIGKILL)
        receive = partial(_receive, requests)
    else:
        inbox: SimpleQueue[Any] = SimpleQueue()
        threading.Thread(target=_listen, args=(requests, inbox), daemon=True).start()
        receive = partial(inbox.get)
    try:
        sys.path[:], job = receive()
        score = pickle.loads(job)()
    except Exception as error:
        answer(str(error) or type(error).__name__)
        os._exit(1)
    gc.freeze()  # What is loaded by now stays for good, so the collector need not search it again and again.
    gc.enable()
    answer(None)
    while True:
        answer([score(point) for point in receive()])


def _guard_group() -> None:
    """Leave a shell waiting on a pipe that closes when this process ends, however it ends.

    The shell then kills the process group, which holds any solver that the model has started.
    """
    if os.getpgrp() != os.getpid():
        return
    reading, writing = os.pipe()
    with suppress(OSError):
        streams = [(os.POSIX_SPAWN_DUP2, reading, 0)]
        os.posix_spawn("/bin/sh", ["sh", "-c", "read line; kill -s KILL 0"], {}, file_actions=streams)
    os.close(reading)
    # A fork of this process must not keep the pipe open.
    os.register_at_fork(after_in_child=lambda: os.dup2(0, writing, inheritable=False))


def _receive(requests: BinaryIO) -> Any:
    try:
        return pickle.load(requests)
    except (EOFError, OSError, pickle.UnpicklingError):
        _end()


def _end() -> NoReturn:
    """The parent has gone."""
    try:
        from wecopt.executors.process_tree import kill_descendants

        kill_descendants(os.getpid())
    finally:
        os._exit(0)


def _listen(requests: BinaryIO, inbox: SimpleQueue[Any]) -> None:
    """Keep reading, so that the parent's end is noticed while a model hangs."""
    while True:
        inbox.put(_receive(requests))
