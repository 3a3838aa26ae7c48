"""Checks a file's time convention and its hydrostatics against its longest waves.

As the wavenumber k goes to zero, a wave lifts a body as a rise of the water would, and pushes it with the water's
acceleration. Under exp(-iωt) the first force has the phase 0 and the second -90°, wherever the body lies.
"""

from dataclasses import replace
from typing import Literal, TypeAlias

import numpy as np

from wecopt.common.arrays import Array
from wecopt.panels.haskind import pattern
from wecopt.panels.modes import body_of
from wecopt.panels.table import BemTable, Note
from wecopt.waves.dispersion import wavenumber

TimeConvention: TypeAlias = Literal["auto", "minus", "plus"]

_FACTORS = {"minus": "exp(-iωt)", "plus": "exp(+iωt)"}
_ROWS = 3


def in_our_convention(table: BemTable, name: str, given: TimeConvention) -> BemTable:
    """The reader took the file to follow its format. Its forces are conjugated if the user or its phases say not."""
    usual, other = ("plus", "minus") if table.code in ("WAMIT", "BEMIO") else ("minus", "plus")
    shown = {True: usual, False: other, None: None}[_lags(table)]
    used = given if given != "auto" else shown or usual
    if shown and shown != used:
        note = Note(f"time_convention is {given}, but the long waves in {name} have the phases of {_FACTORS[shown]}.")
    elif given == "auto" and used != usual:
        note = Note(
            f"The long waves in {name} have the phases of {_FACTORS[used]}, not {table.code}'s {_FACTORS[usual]}, and "
            f"it is read so. Give time_convention={used} to say so."
        )
    elif given == "auto" and shown is None and len(table.modes) > 1:
        note = Note(f"{name} is taken to be in {_FACTORS[usual]}, which its long waves cannot confirm.", False)
    else:
        note = None
    notes = table.notes + ([note] if note else [])
    return replace(table, x=table.x if used == usual else table.x.conj(), notes=notes)


def stiffness_warnings(table: BemTable, name: str) -> list[Note]:
    """A warning for each heave whose stiffness is not the force of a long wave, as when it is another mesh's."""
    assert table.gravity
    notes = []
    heaves = [i for i, motion in enumerate(table.motions) if pattern(motion) == "source"]
    for i in heaves if table.c is not None else ():
        assert table.c is not None
        rows = np.flatnonzero(np.isfinite(table.x[:, 0, i] + table.a[:, i, i]))[:_ROWS]
        if len(rows) < _ROWS:
            continue
        force, stiffness = np.abs(table.x[rows, 0, i]), table.c[i, i]
        # The water's acceleration takes about this much off the force, by its pressure and by the added mass.
        inertia = np.abs(table.a[rows, i][:, heaves]).sum(axis=1) + (table.body(table.modes[i]).volume or 0)
        drift = 3 * table.omega[rows] ** 2 / table.gravity * inertia + 3 * np.ptp(force)
        steady = np.ptp(force) < 0.1 * force.max()
        if steady and (np.abs(force - stiffness) > 0.15 * np.maximum(force, stiffness) + drift).all():
            text = f"The stiffness of {table.modes[i]} in {name} is {stiffness / force[0]:.3g} times the force of"
            text += " a long wave, which it should equal. Check it, or give hydrostatic_stiffness."
            notes.append(Note(text, stiffness_of=table.modes[i]))
    return notes


def _lags(table: BemTable) -> bool | None:
    """Whether the phases are those of exp(-iωt). It is None if they do not show, or if the modes disagree."""
    assert table.gravity and table.depth
    k = wavenumber(table.omega**2 / table.gravity, table.depth)
    for test in (_push_lags, _lift_lags):
        votes = {test(table, i, k) for i in range(len(table.modes))} - {None}
        if votes:
            return votes.pop() if len(votes) == 1 else None
    return None


def _push_lags(table: BemTable, i: int, k: Array) -> bool | None:
    """For a horizontal slide, at the heading most nearly along it."""
    motion = table.motions[i]
    if motion.axis is None or motion.kind != "slides" or pattern(motion) != "dipole":
        return None
    along = np.cos(np.radians(table.headings) - np.arctan2(motion.axis[1], motion.axis[0]))
    heading = int(np.abs(along).argmax())
    force = table.x[:, heading, i] * np.sign(along[heading])
    # Against the same body's lift, the phase does not depend on where the body lies.
    if (lift := _floating_heave(table, body_of(table.modes[i]))) is not None:
        force = force * np.exp(-1j * np.angle(table.x[:, heading, lift]))
    rows = np.flatnonzero(np.isfinite(force) & (force != 0))[:_ROWS]
    if abs(along[heading]) < 0.3 or len(rows) < _ROWS or not abs(force[rows[0]]) < abs(force[rows[-1]]):
        return None
    phase = np.unwrap(np.angle(force[rows]))
    limit = np.polyfit(k[rows], phase, 1)[1]
    return bool(np.sin(limit) < 0) if abs(np.sin(limit)) > 0.9 and abs(phase[0] - limit) < 2 else None


def _floating_heave(table: BemTable, body: str) -> int | None:
    """The body's heave, if the longest wave lifts it by its waterplane."""
    for i, (mode, motion) in enumerate(zip(table.modes, table.motions, strict=True)):
        if body_of(mode) == body and motion.kind == "slides" and motion.axis == (0, 0, 1) and table.c is not None:
            force = np.abs(table.x[np.isfinite(table.x[:, 0, i]), 0, i][:_ROWS])
            if len(force) == _ROWS and 0.5 * table.c[i, i] < force[-1] <= force[0] * 1.001 < 1.2 * table.c[i, i]:
                return i
    return None


def _lift_lags(table: BemTable, i: int, k: Array) -> bool | None:
    """For the heave of a body at the origin, whose force has the imaginary part -ω²b/g from the waves it scatters."""
    assert table.gravity
    if pattern(table.motions[i]) != "source":
        return None
    heaves = [j for j, motion in enumerate(table.motions) if pattern(motion) == "source"]
    expected = -(table.omega**2) / table.gravity * table.b[:, i, heaves].sum(axis=1)
    force = table.x[:, 0, i]
    # A phase below a degree or so may be lost in rounding.
    rows = np.flatnonzero(np.abs(expected) > 0.01 * np.abs(force))[:_ROWS]
    ratios = force[rows].imag / expected[rows]
    if len(rows) < _ROWS or not (np.abs(np.abs(ratios) - 1) < 0.3).all() or np.ptp(np.sign(ratios)):
        return None
    return bool(ratios[0] > 0)
