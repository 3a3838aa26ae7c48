"""The base of every table of settings: it takes known keys only, and gives errors in the user's terms."""

from collections.abc import Mapping
from typing import Any

from pydantic import BaseModel, ConfigDict, ValidationError, model_validator

from wecopt.common.errors import WecoptError, unknown
from wecopt.common.pickling import with_later_fields

_INTERNAL = ("folder", "attachments")


class Section(BaseModel):
    model_config = ConfigDict(frozen=True, extra="forbid", defer_build=True)

    def __setstate__(self, state: dict[Any, Any]) -> None:
        super().__setstate__(with_later_fields(type(self), state))

    @model_validator(mode="before")
    @classmethod
    def _known_keys(cls, given: Any) -> Any:
        if not isinstance(given, Mapping):
            return given
        table = {}
        for key, value in given.items():
            name = str(key).strip().lower()
            if name not in cls.model_fields:
                raise unknown("key", key, [known for known in cls.model_fields if known not in _INTERNAL])
            if name in table:
                raise ValueError(f"'{name}' is given twice. Remove one.")
            table[name] = value
        return table


def explain(error: ValidationError) -> WecoptError:
    """The first thing that pydantic found wrong, as one message."""
    found = error.errors()[0]
    where = ".".join(str(part) for part in found["loc"])
    if found["type"] == "missing":
        return WecoptError(f"'{where}' is missing. Add it.")
    if found["type"] == "value_error":
        reason = str(found["ctx"]["error"])
    elif found["type"] in ("model_type", "dict_type"):
        reason = f"this must be a table, such as [{where}], not {found['input']!r}."
    else:
        reason = f"{found['msg'].split(', unable')[0].replace('Input should', 'this must')}, not {found['input']!r}."
    return WecoptError(f"{where}: {reason}" if where else reason)
