"""A parameter whose value is the contents of a file, such as a panel code's results."""

from dataclasses import dataclass
from typing import Any


@dataclass(frozen=True, eq=False)
class DataFile:
    """What `Device.read_file` made of a file. `content` is plain JSON data, so that a study can store it.

    It is hashed by identity, and one instance serves a whole study, so it is a cheap key for a cache.
    """

    name: str
    content: dict[str, Any]
