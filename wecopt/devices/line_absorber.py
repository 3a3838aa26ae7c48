"""Models the attenuating line absorber under a volume constraint (Stansell & Pizer)."""

import math
from collections.abc import Iterator, Mapping
from typing import Any

import numpy as np

from wecopt.common.arrays import Array
from wecopt.common.feasibility import Limit
from wecopt.hydro.line_source import spreading
from wecopt.model.device import Device
from wecopt.model.outputs import EFFICIENCY_LIMIT, Curve, Reports
from wecopt.model.parameters import parameter
from wecopt.model.shapes import Body, Dimension, Label, Line, Shape, View, rectangle
from wecopt.model.system import Response, respond
from wecopt.waves.regular import Waves

WIDEST_BEAM = 0.2
"""The beam, in wavelengths, above which a line is not taken to be slender."""


class LineAbsorber(Device):
    """Line of heaving floats along the waves' path, ideally controlled within its swept volume."""

    outputs = (
        EFFICIENCY_LIMIT,
        Curve("point_efficiency", "efficiency of a point absorber of the same volume, on the same beam"),
        Curve("budal_efficiency", "Budal's bound on the efficiency, for the volume that is swept"),
        Curve("swept_volume", "the part of half_swept_volume that the best motion uses", "m³"),
    )

    three_dimensional = True

    depth: float = parameter("water depth; may be inf", "m", "h", above=0, infinite=True)
    length: float = parameter("length along the waves' path; 0 is a point absorber", "m", "l", at_least=0)
    beam: float = parameter("width along the crests", "m", "b", above=0)
    half_swept_volume: float = parameter(
        "waterplane area times the largest relative heave; may be inf", "m³", "V", above=0, infinite=True
    )
    wave_amplitude: float = parameter("amplitude of the waves, half their height", "m", "|A0|", default=1.0, above=0)

    @property
    def width(self) -> float:
        return self.beam

    @classmethod
    def reports(cls, given: Mapping[str, Any]) -> Reports:
        """A line with no bound on its volume has no size."""
        unbounded = "inf" in str(given.get("half_swept_volume"))
        return Reports(cls.outputs, True) if unbounded else super().reports(given)

    @property
    def displaced_volume(self) -> float:
        return self.half_swept_volume

    @property
    def wetted_area(self) -> float:
        return self._waterplane + 2 * (self.beam + max(self.length, self.beam)) * self._draft

    @property
    def _waterplane(self) -> float:
        """A point absorber is taken to be as long as it is wide."""
        return self.beam * max(self.length, self.beam)

    @property
    def _draft(self) -> float:
        """D/2 of eq 48."""
        return self.half_swept_volume / self._waterplane

    def limits(self) -> Iterator[Limit]:
        if math.isfinite(self.depth) and math.isfinite(self.half_swept_volume):
            yield Limit(
                "the floats are clear of the bed",
                1 - self._draft / self.depth,
                f"make half_swept_volume less than {self.depth * self._waterplane:.7g}, or raise length or beam",
                strict=True,
                advisory=True,
            )

    def curves(self, waves: Waves) -> dict[str, Array]:
        spread = spreading(waves.wavenumber * self.length)
        (flux,), power = self._best_response(waves, spread)
        incident = waves.flux * self.beam
        return {
            "power": power,
            "efficiency_limit": 1 / (waves.wavenumber * spread * self.beam),
            "point_efficiency": self._best_response(waves, 1.0).power / incident,
            "budal_efficiency": 0.5 * self.water_density * self.gravity * flux / incident,
            "swept_volume": flux / waves.omega * self.wave_amplitude,
        }

    def _best_response(self, waves: Waves, spread: Array | float) -> Response:
        """The volume flux of the floats relative to the wave, and the power: eq 50, in any depth.

        The wave drives that flux with its pressure ρg. Haskind's relation gives the radiation damping, and
        brings in the factor 1 + 2kh/sinh 2kh that eq 22 lacks. The take-off cancels all reactance. It matches
        that damping, or exceeds it by just enough to keep the motion within the volume.
        """
        pressure = self.water_density * self.gravity
        radiation = waves.wavenumber * spread * pressure**2 / (8 * waves.flux)
        least_total = pressure * self.wave_amplitude / (waves.omega * self.half_swept_volume)
        return respond([[radiation]], [[np.maximum(radiation, least_total - radiation)]], [pressure])

    def cautions(self, waves: Waves) -> Iterator[str]:
        shortest = 2 * math.pi / float(waves.wavenumber.max())
        if self.beam > WIDEST_BEAM * shortest:
            yield (
                f"The theory needs a beam that is small beside the wavelength, up to about {WIDEST_BEAM:g} of it, "
                f"but the shortest waves are {shortest:.3g} m long. Their diffraction is misjudged: make beam at "
                f"most {WIDEST_BEAM * shortest:.3g}, or start the band at a longer period."
            )
        heave = float(self.curves(waves)["swept_volume"].max()) / self._waterplane
        if heave > self.beam:
            yield (
                f"The floats would heave {heave:.3g} m each way through the surface, which is more than their beam. "
                "Linear theory needs small motions, so read the power as an upper bound, or make "
                f"half_swept_volume at most {self.beam * self._waterplane:.4g}."
            )

    def sketch(self) -> Iterator[View]:
        b, l = self.beam, max(self.length, self.beam)
        draft = self._draft if math.isfinite(self._draft) else b / 2
        joints = np.linspace(-l / 2, l / 2, min(12, round(l / b)) + 1)[1:-1]
        gap = b / 2 + 0.08 * l
        plan: list[Shape] = [
            Body(rectangle(-l / 2, -b / 2, l / 2, b / 2)),
            *(Line([(x, -b / 2), (x, b / 2)]) for x in joints),
            Dimension((l / 2, -gap), (-l / 2, -gap), f"l = {self.length:.3g} m"),
            Label((-l / 2, gap), "waves →"),
        ]
        yield View(plan, title="plan", plan=True)
        section: list[Shape] = [
            Body(rectangle(-b / 2, -draft, b / 2, draft)),
            Dimension((-b / 2, draft + 0.1 * b), (b / 2, draft + 0.1 * b), "b"),
            Dimension((-0.6 * b, -draft), (-0.6 * b, draft), f"D = {2 * self._draft:.3g} m"),
            Label((-0.2 * b, 0), "V = b l D/2"),
        ]
        yield View(section, self.depth, "across the line")
