"""Disturbs a run: faulty models, and commands in processes that can be killed."""

import multiprocessing
import os
import random
import shutil
import signal
import socket
import sys
import tempfile
import time
from pathlib import Path
from typing import ClassVar
from unittest import mock

import tomlkit
from pandas.testing import assert_frame_equal

import wecopt
from wecopt.cli import main
from wecopt.executors.forks import ONE_THREAD
from wecopt.store.location import open_store

# A new Python spends over a second on imports, so commands are forked from one that has made them and nothing else.
_PROCESSES = multiprocessing.get_context("forkserver" if sys.platform == "linux" else "spawn")
if sys.platform == "linux":
    _PARTS = ("cli.app", "api.studies", "search.auto", "store.database", "devices.sloshing_cylinder")
    _PROCESSES.set_forkserver_preload(["pandas.testing", "pytest", "optuna", *(f"wecopt.{part}" for part in _PARTS)])

MODEL = """
import os, sys, time
import numpy as np
from wecopt import Device, parameter

class Model(Device):
    x: float = parameter("x")
    y: float = parameter("y")

    def curves(self, waves):
        power = 0.4 * waves.flux * np.exp(-((self.x - 0.3) ** 2) - (self.y - 0.6) ** 2)
        {fault}
        return {{"power": power}}
"""


def faulty_study(fault, **keys):
    """Write a study whose model runs the statement `fault`."""
    Path("model.py").write_text(MODEL.format(fault=fault))
    ranges = {name: {"min": 0, "max": 1} for name in "xy"}
    study = {"device": "model.py:Model", "parameters": ranges, "search": {"trials": 80}} | keys
    Path("faulty.toml").write_text(tomlkit.dumps(study))
    return "faulty.toml"


def same_trials(result, expected):
    assert_frame_equal(result.trials, expected.trials, check_exact=True)


def wait_for(condition, seconds=90):
    deadline = time.monotonic() + seconds
    while not (value := condition()):
        assert time.monotonic() < deadline, "waited too long"
        time.sleep(0.02)
    return value


def free_port():
    with socket.create_server(("127.0.0.1", 0)) as server:
        return server.getsockname()[1]


def stored_count(name, store):
    source = open_store(store)
    return len(source.read(name).trials) if name in source.names() else 0


def wait_for_trials(store, beyond=0):
    """The number of trials of `start_run`'s study, as soon as it is over `beyond`."""
    return wait_for(lambda: (count := stored_count("table1-b", store)) > beyond and count)


def children(pid):
    return [int(child) for path in Path(f"/proc/{pid}/task").glob("*/children") for child in path.read_text().split()]


def is_alive(pid):
    try:
        return Path(f"/proc/{pid}/stat").read_text().rpartition(")")[2].split()[0] != "Z"
    except (FileNotFoundError, ProcessLookupError):
        return False


class Command:
    """A wecopt command in a process of its own, which is killed at the end of a `with` block.

    `file_size` limits the bytes of any file that it writes.
    """

    def __init__(self, *arguments, file_size=None):
        self._errors = Path(tempfile.mkdtemp(), "errors")
        self._process = _PROCESSES.Process(target=_run_command, args=(arguments, self._errors, file_size))
        with mock.patch.dict(os.environ, ONE_THREAD):
            self._process.start()
        self.pid = self._process.pid

    def __enter__(self):
        return self

    def __exit__(self, *_):
        self._process.kill()
        self._process.join()
        shutil.rmtree(self._errors.parent)

    @property
    def errors(self):
        return self._errors.read_text("utf-8")

    def exit_code(self, seconds=0):
        """None if it is still running after this long."""
        self._process.join(seconds)
        return self._process.exitcode


def _run_command(arguments, errors, file_size):
    with errors.open("wb") as file:
        os.dup2(file.fileno(), 2)
    signal.signal(signal.SIGINT, signal.default_int_handler)  # A background shell ignores it.
    if file_size:
        import resource

        resource.setrlimit(resource.RLIMIT_FSIZE, (file_size, file_size))
    sys.argv = ["wecopt", *arguments]
    main()


def start_run(store, *options):
    return Command("run", "table1-b", "--trials", "1000000", "-q", "--store", store, *options)


def kill_repeatedly(store, times, seed):
    """Kill a two-worker run at random moments, and check the study against a calm one. Returns its trial count."""
    rng, count = random.Random(seed), 0
    for turn in range(times):
        with start_run(store, "--workers", "2") as run:
            # Every third kill comes during start-up or replay, and the others once new trials are landing.
            if turn % 3 != 1:
                wait_for_trials(store, beyond=count)
            time.sleep(rng.uniform(0, 0.2))
            seen, workers = stored_count("table1-b", store), children(run.pid)
            assert run.exit_code() is None, run.errors
        wait_for(lambda workers=workers: not any(map(is_alive, workers)))
        count = stored_count("table1-b", store)
        assert count >= seen
    resumed = wecopt.resume("table1-b", store, more=50)
    same_trials(resumed, wecopt.run("table1-b", None, trials=len(resumed.trials)))
    return count


class Toy(wecopt.Device):
    """A quick device that notes each design it is run on. Replace `fails` to make it fail."""

    outputs = (wecopt.Quantity("volume", "a metric that depends on the design"),)
    seen: ClassVar[list] = []
    x: float = wecopt.parameter("x")
    y: float = wecopt.parameter("y")
    size: float = wecopt.parameter("size", default=1.0)

    def fails(self):
        return False

    def curves(self, waves):
        self.seen.append((self.x, self.y))
        if self.fails():
            raise RuntimeError("no licence")
        return {"power": 0.5 * waves.flux}

    def properties(self, waves):
        return {"volume": self.size * (self.x + 4)}


def toy_study(**keys):
    """`parameters` and `search` are merged in."""
    parameters = {name: {"min": -3, "max": 3} for name in "xy"} | keys.pop("parameters", {})
    study = {"name": "toy", "device": Toy, "minimize": ["(x - 1) ** 2 + (y - 2) ** 2"], "parameters": parameters}
    return study | {"search": {"trials": 30} | keys.pop("search", {})} | keys
