"""Evans & Porter (2012), §3c: the limits of eqs 3.16 and 3.17, and figures 9 and 10."""

import math

import numpy as np

from wecopt.common.arrays import Array
from wecopt.devices.sidewall_piston import SidewallPiston
from wecopt.papers.reproduction import Chart, Reproduction, Value
from wecopt.scoring.curves import curves_at


def reproduce() -> Reproduction:
    small = 1e-5
    values = [
        Value("open sea, long waves: k × greatest capture width", "1", 2 * small * _limit(small, math.inf)),
        Value("channel, b/a → 0: greatest efficiency", "0.5", small * _limit(small, 1 / small)),
        Value("channel, b/a = 1: greatest efficiency", "1", _limit(1, 1)),
    ]
    # The text does not give the figures' lengths of wall. It has κ̂ = 1 for figure 10, and the caption has 1/2.
    charts = [
        _chart("Figure 9: the best damper, with no spring", "best_efficiency", 0),
        _chart("Figure 10: damping 1, stiffness 0.5", "efficiency", 0.5),
    ]
    return Reproduction("Evans & Porter (2012)", values, charts)


def _curves(kb: Array, walls: float, stiffness: float, channel: float = math.inf) -> dict[str, Array]:
    device = SidewallPiston(
        depth=1,
        half_width=1,
        wall_length=walls,
        thickness=0.1,
        damping=1,
        stiffness=stiffness,
        channel_half_width=channel,
    )
    return curves_at(device, 2 * np.pi / np.sqrt(device.gravity * kb * np.tanh(kb)))


def _limit(kb: float, channel: float) -> float:
    return _curves(np.array([kb]), 1, 0, channel)["efficiency_limit"][0]


def _chart(title: str, name: str, stiffness: float) -> Chart:
    kb = np.linspace(0.01, 3.14, 400)
    found = {walls: _curves(kb, walls, stiffness) for walls in (1, 2, 4)}
    lines = {f"ℓ/b = {walls}": (kb, curves[name] / curves["efficiency_limit"]) for walls, curves in found.items()}
    return Chart(title, "kb", "capture width over its limit", lines)
