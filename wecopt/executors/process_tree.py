"""Kills the programs that a model has started, such as a panel code."""

from collections.abc import Collection
from contextlib import suppress

import psutil


def children_of(pid: int) -> list[psutil.Process]:
    try:
        return list(psutil.Process(pid).children())
    except psutil.Error:
        return []


def kill_descendants(pid: int, spared: Collection[psutil.Process] = ()) -> None:
    """Kill a process's children but the `spared`, with all of theirs."""
    descendants = [child for child in children_of(pid) if child not in spared]
    for child in list(descendants):
        with suppress(psutil.Error):
            descendants += child.children(recursive=True)
    for process in descendants:
        with suppress(psutil.Error):
            process.kill()
