"""Scores points in local processes, which may die or hang without harming the study."""

import contextlib
import math
import sys
import time
from collections import Counter, deque
from collections.abc import Sequence
from queue import Empty, SimpleQueue
from typing import Any

import cloudpickle

from wecopt.common.errors import WecoptError, option
from wecopt.executors.child import GONE, Child
from wecopt.executors.executor import Job
from wecopt.executors.time_limit import TimeLimit
from wecopt.study.trial import FAILED, Trial
from wecopt.study_file.space import Point

_CHUNK_SECONDS = 0.0015
"""Quick points travel in chunks of this much work for each worker that there is. Larger ones leave workers idle
when the search waits for a batch, and smaller ones keep the coordinator busy with messages."""
_SLOW_SECONDS = 0.5
"""Beside a trial that takes this long, a worker's wait for its next point is nothing."""
_DEATHS = 3
"""A point fails once this many workers have died on it. Fewer may be chance."""


class Processes:
    """An executor with `count` workers. A trial that takes over `timeout` seconds fails."""

    def __init__(self, job: Job, count: int, timeout: float | None = None) -> None:
        self._setup = sys.path, cloudpickle.dumps(job)
        self._limit = TimeLimit(timeout) if timeout else None
        self._events: SimpleQueue[tuple[Child, Any]] = SimpleQueue()
        self._waiting: deque[tuple[int, Point]] = deque()
        self._done: dict[int, Trial] = {}
        self._ends: set[int] = set()
        self._deaths: Counter[int] = Counter()
        self._put = self._got = self._false_starts = 0
        self._seconds, self._chunk_seconds = math.inf, _CHUNK_SECONDS * max(count, 2)
        self._workers: list[Child] = []
        try:
            # A large study fills the pipe until it is read, so all are started before any is sent it.
            self._workers.extend(Child(self._events) for _ in range(count))
            for worker in self._workers:
                worker.send(self._setup)
        except BaseException:
            self.close()
            raise

    def put(self, points: Sequence[Point]) -> None:
        self._waiting.extend(enumerate(points, self._put))
        self._put += len(points)
        self._ends.add(self._put)
        self._dispatch(ahead=False)

    def get(self) -> Trial:
        while self._got not in self._done or not self._events.empty():
            self._dispatch(ahead=self._got not in self._done)
            with contextlib.suppress(Empty):
                self._handle(*self._events.get(timeout=0.05))
            if self._limit and self._events.empty():
                self._stop_overdue(self._limit)
            self._dispatch(ahead=False)
        self._ends.discard(self._got)
        self._got += 1
        return self._done.pop(self._got - 1)

    def close(self) -> None:
        for worker in self._workers:
            worker.kill()

    def _start_worker(self) -> None:
        self._workers.append(worker := Child(self._events))
        worker.send(self._setup)

    def _dispatch(self, ahead: bool) -> None:
        """Feed idle workers, and queue a second chunk at each, so that none waits while this process thinks.

        Queueing waits for a full chunk, or with `ahead` until this process has nothing else to do, so chunks are few
        and large. The last slow points are not queued, but kept for whichever worker is free first.
        """
        quick = self._limit is None and self._seconds < self._chunk_seconds
        ahead = ahead or len(self._waiting) * self._seconds >= self._chunk_seconds
        while self._waiting:
            worker = min(self._workers, key=lambda worker: (not worker.ready, len(worker.chunks)))
            plenty = self._limit is None and self._seconds < _SLOW_SECONDS and len(self._waiting) > len(self._workers)
            if not worker.ready or len(worker.chunks) > (ahead if quick else plenty):
                return
            size = self._chunk_size() if quick and not self._deaths[self._waiting[0][0]] else 1
            worker.chunks.append(chunk := [self._waiting.popleft() for _ in range(size)])
            worker.since = time.monotonic()
            worker.send([point for _, point in chunk])

    def _chunk_size(self) -> int:
        idle = max(sum(not worker.chunks for worker in self._workers), 1)
        size = math.ceil(min(self._chunk_seconds / self._seconds, len(self._waiting) / idle, 64))
        # Points that were put together, such as a gradient's, share coefficients that their worker remembers.
        whole = range(size, min(size + 8, len(self._waiting)) + 1) if idle == 1 else ()
        return next((n for n in whole if self._waiting[n - 1][0] + 1 in self._ends), size)

    def _handle(self, worker: Child, message: Any) -> None:
        if worker not in self._workers:
            return
        if message is GONE:
            self._replace(worker)
        elif isinstance(message, str):
            raise WecoptError(f"A worker could not load the study: {message}")
        elif message is None:
            worker.ready, self._false_starts = True, 0
        elif not (self._limit and self._tried_again(worker, message[0], self._limit)):
            for (index, _), trial in zip(worker.chunks.popleft(), message, strict=True):
                self._done[index] = trial
                self._seconds = 0.9 * min(self._seconds, 10 * trial.seconds + 0.001) + 0.1 * trial.seconds + 1e-7

    def _tried_again(self, worker: Child, trial: Trial, limit: TimeLimit) -> bool:
        """A first trial that was over the limit may have been setting up, so it is sent to the same worker again."""
        if not worker.warm and trial.seconds > limit.seconds:
            worker.warm, worker.slow_start, worker.since = True, trial.seconds, time.monotonic()
            worker.send([trial.point])
            return True
        if trial.loss and (worker.slow_start or not worker.warm):
            limit.note_set_up(worker.slow_start or trial.seconds)
            worker.warm, worker.slow_start = True, 0.0
        return False

    def _stop_overdue(self, limit: TimeLimit) -> None:
        for worker in list(self._workers):
            if worker.chunks and time.monotonic() - worker.since > limit.allowed(worker.warm):
                ((index, point),) = worker.chunks.popleft()
                self._done[index] = limit.expire(point)
                self._replace(worker)

    def _replace(self, worker: Child) -> None:
        """Give the worker's points to others. Those that it was scoring are tried one at a time."""
        worker.kill()
        self._workers.remove(worker)
        self._false_starts += not worker.ready
        if self._false_starts > _DEATHS * (len(self._workers) + 1):
            raise WecoptError(f"Workers end as they start. Check the free memory, or run without {option('workers')}.")
        self._deaths.update(index for index, _ in (worker.chunks[0] if worker.chunks else ()))
        for index, point in reversed([item for chunk in worker.chunks for item in chunk]):
            if self._deaths[index] < _DEATHS:
                self._waiting.appendleft((index, point))
            else:
                self._done[index] = Trial(point, FAILED, "it ended every worker process that tried it")
        self._start_worker()
