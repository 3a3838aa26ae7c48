"""Arrays that are slow to compute, kept on disk. A cache that cannot be read or written is done without."""

import hashlib
import io
import os
import uuid
from collections.abc import Callable
from contextlib import ExitStack, suppress
from pathlib import Path

import numpy as np

from wecopt.common.arrays import Array

LONGEST_WAIT = 3600.0
"""Seconds to wait for another process that is computing the same array."""


def folder() -> Path:
    from platformdirs import user_cache_path

    chosen = os.environ.get("WECOPT_CACHE")
    return Path(os.path.expanduser(chosen)) if chosen else user_cache_path("wecopt", appauthor=False)  # noqa: PTH111


def load(name: str) -> Array | None:
    """The array, unless it is absent or damaged. A file is a checksum and then the array in NumPy's format."""
    try:
        content = (folder() / name).read_bytes()
    except OSError:
        return None
    if content[:32] != _checksum(name, content[32:]):
        return None
    return np.load(io.BytesIO(content[32:]))


def remembered(name: str, compute: Callable[[], Array]) -> Array:
    """The array called `name`. Of several processes that want it, one computes it and the others wait."""
    if (array := load(name)) is not None:
        return array
    from filelock import FileLock

    with ExitStack() as stack:
        with suppress(OSError, NotImplementedError):
            folder().mkdir(parents=True, exist_ok=True)
            stack.enter_context(FileLock(folder() / f"{name}.lock", timeout=LONGEST_WAIT))
        if (array := load(name)) is None:
            array = compute()
            _save(name, array)
    return array


def _save(name: str, array: Array) -> None:
    buffer, draft = io.BytesIO(), folder() / f"{name}.{uuid.uuid4().hex}.part"
    np.save(buffer, array)
    with suppress(OSError):
        try:
            draft.write_bytes(_checksum(name, buffer.getvalue()) + buffer.getvalue())
            draft.replace(folder() / name)
        finally:
            draft.unlink(missing_ok=True)


def _checksum(name: str, content: bytes) -> bytes:
    return hashlib.sha256(name.encode() + content).digest()
