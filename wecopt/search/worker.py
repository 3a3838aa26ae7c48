"""A worker process. It reads pickles on stdin and writes them on stdout, and ends when its parent does.

It is given a search path and a job, and answers None, or the text of an error. Then it is given lists of
points, and answers each with a list of trials.
"""

import ctypes
import os
import pickle
import signal
import sys
import threading
import warnings
from queue import SimpleQueue
from typing import Any, BinaryIO

_PR_SET_PDEATHSIG = 1


def main() -> None:
    if sys.platform == "linux":  # This works even while a model hangs in compiled code.
        ctypes.CDLL(None).prctl(_PR_SET_PDEATHSIG, signal.SIGKILL)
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
            os._exit(0)

    inbox: SimpleQueue[Any] = SimpleQueue()
    threading.Thread(target=_listen, args=(requests, inbox), daemon=True).start()
    try:
        sys.path[:], job = inbox.get()
        score = pickle.loads(job)()
    except Exception as error:
        answer(str(error) or type(error).__name__)
        os._exit(1)
    answer(None)
    while True:
        answer([score(point) for point in inbox.get()])


def _listen(requests: BinaryIO, inbox: SimpleQueue[Any]) -> None:
    try:
        while True:
            inbox.put(pickle.load(requests))
    finally:
        os._exit(0)
