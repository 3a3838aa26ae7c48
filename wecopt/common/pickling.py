"""Lets a pickled model outlast the fields that its class gains later."""

from typing import Any

from pydantic import BaseModel


def with_later_fields(model: type[BaseModel], state: dict[str, Any]) -> dict[str, Any]:
    """A pickle's state, with the default of each field that it lacks."""
    values = state["__dict__"]
    later = {
        name: field.get_default(call_default_factory=True)
        for name, field in model.model_fields.items()
        if name not in values and not field.is_required()
    }
    return state | {"__dict__": values | later}
