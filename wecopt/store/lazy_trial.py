"""Parses a trial's line of a journal only as far as the trial is used.

Ranking a trial needs a few bytes of its line, and parsing all of it takes five times as long.
"""

import re
from collections.abc import Callable
from operator import mul
from typing import Any

from pydantic_core import from_json

from wecopt.store.stored_study import HEADER, Codec
from wecopt.study.trial import Trial

_OPENING = re.compile(
    rb'\{"op_code":4,"worker_id":"wecopt",[^v]*+value":([^,]++),"values":(?:null|\[([^]]++)]),"params":'
)
_LEG_AND_STATE = re.compile(rb'(-?\d+),"state":"(\w+)"')
_LEG_AND_STATE_LENGTH = 32
_METRICS, _AFTER_METRICS = b',"user_attrs":{', b',"system_attrs":{'


def lazy_parser(codec: Codec, seal_length: int) -> Callable[[bytes, int], Trial | None]:
    """A function from a sealed line and the number expected to its trial. A line of any other form gives None."""
    signs, sign, new = codec.signs, codec.signs[0], object.__new__
    shared = len(codec.distributions_field) + seal_length  # Every line ends with these, which need not be kept.
    known: dict[bytes, tuple[int, str]] = {}

    def parse(line: bytes, number: int) -> Trial | None:
        opening, label = _OPENING.match(line), b'"wecopt":{"number":%d,"leg":' % number
        if opening is None or (place := line.find(label, start := opening.end())) < 0:
            return None
        if not line.startswith(b',"distributions":', -shared):
            return None
        place += len(label)
        rest = line[place : place + _LEG_AND_STATE_LENGTH]
        if rest not in known:
            if not (found := _LEG_AND_STATE.match(rest)):
                return None
            known[rest] = int(found[1]), found[2].decode()
        trial, (value, values) = new(_LazyTrial), opening.groups()
        trial.leg, trial.state = known[rest]
        trial.number, trial.codec, trial.text = number, codec, line[start:-shared]
        if values:
            trial.loss = tuple(map(mul, signs, map(float, values.split(b","))))
        else:
            trial.loss = () if value == b"null" else (sign * float(value),)
        return trial

    return parse


class _LazyTrial(Trial):
    """It has its number, leg, state and loss. The rest is in `text`, its line from the parameters on."""

    __slots__ = ("codec", "text")
    codec: Codec
    text: bytes

    def __getattr__(self, name: str) -> Any:
        if name not in Trial.__slots__:
            raise AttributeError(name)
        middle = self.text.index(_METRICS)
        if name == "point":
            self.point = self.codec.point(from_json(self.text[:middle]))
        else:
            self.metrics = from_json(self.text[middle + len(_METRICS) - 1 : self.text.rindex(_AFTER_METRICS)])
            own: Any = self.metrics.pop(HEADER)
            self.reason, self.derived, self.violations = own["reason"], own["derived"], own["violations"]
            self.seconds, self.logged = own["seconds"], own["logged"]
        return object.__getattribute__(self, name)

    def __eq__(self, other: object) -> bool:
        return isinstance(other, Trial) and all(getattr(self, name) == getattr(other, name) for name in Trial.__slots__)
