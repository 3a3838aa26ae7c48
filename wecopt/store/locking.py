"""Holds a file lock that ends with the process, and removes its file on release."""

import os
from collections.abc import Iterator
from contextlib import ExitStack, contextmanager, suppress
from pathlib import Path

from filelock import FileLock


@contextmanager
def locked(path: Path, wait: bool = False) -> Iterator[None]:
    """Raises `filelock.Timeout` if another holds it, unless asked to `wait`."""
    lock = FileLock(path, timeout=-1 if wait else 0)
    if os.name == "nt":  # Windows cannot remove a file that is open, so filelock removes it safely by itself.
        with lock:
            yield
        return
    while True:
        # Another may remove the file between its opening and its locking. A lock on that file would exclude nobody.
        with path.open("ab") as opened, ExitStack() as release:
            with suppress(FileNotFoundError):
                release.enter_context(lock)
            if lock.is_locked and _still_there(opened.fileno(), path):
                release.callback(_remove, path)
                yield
                return


def _remove(path: Path) -> None:
    with suppress(OSError):
        path.unlink()


def _still_there(descriptor: int, path: Path) -> bool:
    try:
        return os.path.samestat(os.fstat(descriptor), path.stat())
    except FileNotFoundError:
        return False
