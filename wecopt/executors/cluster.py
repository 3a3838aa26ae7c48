"""Scores points on a Dask cluster.

Each of a Dask worker's threads hands its points to a process of its own. So threads run in parallel, and a model
that crashes or hangs is dealt with as it is locally.
"""

import contextlib
import logging
import math
import os
import threading
import uuid
from collections import deque
from collections.abc import Sequence
from typing import Any

from wecopt.common.errors import WecoptError, missing_extra, warn
from wecopt.common.version import __version__
from wecopt.executors.executor import Job
from wecopt.executors.processes import Processes
from wecopt.study.trial import Trial
from wecopt.study_file.space import Point

CHUNK = 64
CONNECT_SECONDS = 10

_idle: list[tuple[str, Processes]] = []
_lock = threading.Lock()


class Cluster:
    """An executor on the scheduler at `address`. A task costs milliseconds, so points travel in chunks."""

    def __init__(self, job: Job, address: str, timeout: float | None = None) -> None:
        try:
            from distributed import Client
        except ImportError:
            raise missing_extra("A Dask cluster", "distributed", "dask") from None
        # These log a traceback when the scheduler is lost, whether it is met in receiving or in sending.
        for name in ("distributed.client", "distributed.batched"):
            logging.getLogger(name).setLevel(logging.CRITICAL)
        try:
            self._client = Client(address, timeout=CONNECT_SECONDS, set_as_default=False)
        except (OSError, ValueError, RuntimeError) as error:
            raise WecoptError(
                f"Cannot reach a Dask scheduler at {address} ({error}). Start one with 'dask scheduler', and give "
                "the address that it prints."
            ) from None
        self._address, self._token = address, uuid.uuid4().hex
        # As a task's result the job is sent once, and rebuilt if the workers that hold it are lost.
        self._job = self._client.submit(_hold, (self._token, __version__, job, timeout), pure=False)
        self._waiting: list[Point] = []
        self._running: deque[Any] = deque()
        self._done: deque[Trial] = deque()
        self._chunks, self._threads = 0, self._count_threads()
        if not self._threads:
            message = f"The scheduler has no workers yet, so the study waits. Start some: dask worker {address}"
            warn(message)

    def put(self, points: Sequence[Point]) -> None:
        self._waiting += points

    def get(self) -> Trial:
        try:
            if not self._done:
                self._flush()
                self._done.extend(self._running.popleft().result())
        except WecoptError:
            raise
        except Exception as error:
            raise WecoptError(
                f"The Dask cluster at {self._address} failed ({type(error).__name__}: {str(error)[:200]}). Every "
                "finished trial is stored. Check that it is up and that its workers have wecopt, then resume."
            ) from None
        return self._done.popleft()

    def close(self) -> None:
        with contextlib.suppress(Exception):
            if self._client.scheduler is not None and self._client.status == "running":
                self._client.run(_release, self._token, wait=True, on_error="ignore", callback_timeout=5)
        with contextlib.suppress(Exception):
            self._client.close(timeout=5)

    def _flush(self) -> None:
        if not self._waiting:
            return
        self._chunks += 1
        if self._chunks % 32 == 0 or not self._threads:  # Workers come and go.
            self._threads = self._count_threads()
        size = min(CHUNK, math.ceil(len(self._waiting) / max(self._threads, 1)))
        for start in range(0, len(self._waiting), size):
            chunk = self._waiting[start : start + size]
            self._running.append(self._client.submit(_score, self._job, chunk, pure=False))
        self._waiting = []

    def _count_threads(self) -> int:
        return int(sum(self._client.nthreads().values()))


def _hold(job: object) -> object:
    return job


def _score(held: tuple[str, str, Job, float | None], points: list[Point]) -> list[Trial]:
    token, version, job, timeout = held
    if version != __version__:
        raise WecoptError(f"A Dask worker has wecopt {__version__}, not {version}. Install the same release on it.")
    with _lock:
        index = next((i for i, (owner, _) in enumerate(_idle) if owner == token), None)
        pool = None if index is None else _idle.pop(index)[1]
    pool = pool or Processes(job, 1, timeout)
    try:
        pool.put(points)
        trials = [pool.get() for _ in points]
    except BaseException:
        pool.close()
        raise
    with _lock:
        _idle.append((token, pool))
        # A coordinator that was killed never releases its processes, so the oldest make way.
        while len(_idle) > 2 * (os.cpu_count() or 1):
            _idle.pop(0)[1].close()
    return trials


def _release(token: str) -> None:
    with _lock:
        for entry in [entry for entry in _idle if entry[0] == token]:
            _idle.remove(entry)
            entry[1].close()
