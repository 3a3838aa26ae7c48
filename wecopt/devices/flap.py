"""Models the hinged flap, submerged (Noad & Porter) or reaching the surface."""

import math
from collections.abc import Iterator

import numpy as np

from wecopt.common.feasibility import Limit
from wecopt.hydro.flap.coefficients import flap_coefficients, pierces
from wecopt.hydro.flap.submerged import resolves
from wecopt.model.device import Device
from wecopt.model.network import Loss, Network, TakeOff
from wecopt.model.outputs import EFFICIENCY_LIMIT, Curve
from wecopt.model.parameters import amplitude_parameter, drag_parameter, parameter
from wecopt.model.shapes import Body, Dimension, Label, Line, Shape, View, rectangle
from wecopt.model.system import impedance
from wecopt.waves.regular import Waves

THIN = 0.05
"""The thickness, over the wetted height above the hinge, from which a real flap absorbs markedly more than a plate."""


class Flap(Device):
    """Buoyant flap hinged above the sea bed, submerged or reaching the surface, with a damper at its hinge."""

    outputs = (
        EFFICIENCY_LIMIT,
        Curve("best_efficiency", "efficiency with the best real damping at each period"),
        Curve("best_damping", "the damping that gives best_efficiency; |Z| without losses", "N m s"),
        Curve("added_inertia", "added moment of inertia about the hinge", "kg m²"),
        Curve("radiation_damping", "radiation damping about the hinge", "N m s"),
        Curve("exciting_torque", "modulus of the torque on the fixed flap per metre of wave amplitude", "N m/m"),
        Curve("pitch", "angle of the flap per metre of wave amplitude", "deg/m", motion=True),
    )

    three_dimensional = True
    take_off = "damping"
    take_off_kind = "hinge"

    depth: float = parameter("water depth", "m", "h", above=0)
    half_width: float = parameter("half the length of the flap along its hinge", "m", "a", above=0)
    height: float = parameter("height of the top above the bed; depth or more pierces the surface", "m", "b", above=0)
    hinge_height: float = parameter("height of the hinge above the bed", "m", "c", at_least=0)
    damping: float = parameter("take-off torque per angular velocity", "N m s", "λ", at_least=0)
    heading: float = parameter("angle of the waves from the flap's normal", "deg", "β", default=0.0)
    thickness: float | None = parameter(
        "thickness, for inertia and buoyancy only; 0.15 depth if not given", "m", "w", default=None, at_least=0
    )
    specific_gravity: float = parameter("density of the flap over the water's", "", "γ", default=0.15, at_least=0)
    inertia: float | None = parameter(
        "moment of inertia about the hinge; a uniform slab's if not given", "kg m²", "I", default=None, at_least=0
    )
    restoring_moment: float | None = parameter(
        "righting torque per radian; a uniform slab's if not given", "N m", "C", default=None, at_least=0
    )
    drag_coefficient: float = drag_parameter()
    wave_amplitude: float = amplitude_parameter()

    @property
    def width(self) -> float:
        return 2 * self.half_width

    @property
    def slab_thickness(self) -> float:
        return 0.15 * self.depth if self.thickness is None else self.thickness

    @property
    def _arm(self) -> float:
        return self.height - self.hinge_height

    @property
    def _wetted_arm(self) -> float:
        return min(self.height, self.depth) - self.hinge_height

    @property
    def displaced_volume(self) -> float:
        return self.width * self._wetted_arm * self.slab_thickness

    @property
    def wetted_area(self) -> float:
        """Both faces, both sides, the foot, and the top if that is under water."""
        edges = 2 * self._wetted_arm + self.width * (1 if pierces(self.height, self.depth) else 2)
        return 2 * self.width * self._wetted_arm + edges * self.slab_thickness

    @property
    def mechanics(self) -> tuple[float, float]:
        """I and C, as given or else of a uniform slab. Any freeboard has weight and no buoyancy."""
        w, arm = self.slab_thickness, self._arm
        water = self.water_density * self.width * w
        inertia = self.specific_gravity * water * arm * (arm * arm / 3 + w * w / 12)
        restoring = water * self.gravity * (self._wetted_arm**2 - self.specific_gravity * arm * arm) / 2
        return (
            inertia if self.inertia is None else self.inertia,
            restoring if self.restoring_moment is None else self.restoring_moment,
        )

    def depth_of_top(self) -> float:
        return math.inf if pierces(self.height, self.depth) else self.depth - self.height

    def limits(self) -> Iterator[Limit]:
        yield Limit(
            "the hinge is under water and below the top",
            self._wetted_arm / self.depth,
            "make hinge_height less than both height and depth",
            strict=True,
        )
        if self.restoring_moment is None:
            heaviest = (self._wetted_arm / self._arm) ** 2 if self._wetted_arm > 0 else 1.0
            yield Limit(
                "the flap rights itself",
                heaviest - self.specific_gravity,
                f"make specific_gravity at most {heaviest:.7g}, or give restoring_moment",
            )

    def network(self, waves: Waves) -> Network:
        water = flap_coefficients(waves, self.half_width, self.height, self.hinge_height, math.radians(self.heading))
        inertia, restoring = self.mechanics
        # A strip at distance s from the hinge adds s³ to the drag's moment.
        drag = 0.5 * self.water_density * self.drag_coefficient * self.width * self._wetted_arm**4 / 4
        return Network(
            [[impedance(waves.omega, inertia + water.added_inertia, water.damping, restoring)]],
            [water.torque],
            TakeOff([1], self.damping, restoring=restoring),
            motions={"pitch": [math.degrees(1)]},
            losses=[Loss([1], drag)],
            curves={
                "efficiency_limit": water.capture_limit,
                "added_inertia": water.added_inertia,
                "radiation_damping": water.damping,
                "exciting_torque": np.abs(water.torque),
            },
        )

    def cautions(self, waves: Waves) -> Iterator[str]:
        h, k = self.depth, float(waves.wavenumber.max())
        if not pierces(self.height, h):
            if self.height > 0.95 * h:
                yield (
                    f"The top is {h - self.height:.3g} m under water, less than 5% of the depth. Linear theory needs "
                    "waves much lower than that, and even a thin gap leaks: the results do not approach those of a "
                    "surface-piercing flap. Lower height, or make it at least depth."
                )
            if not resolves(k * h, self.half_width / h, self.height / h, self.hinge_height / h):
                yield (
                    "The flap's proportions need more terms than the solver allows, so its error may exceed 2e-4. "
                    "Lower the hinge or the top, bring half_width nearer to height, or leave out the shortest periods."
                )
        has_thickness = self.thickness is not None or self.inertia is None or self.restoring_moment is None
        thickest = min(THIN * self._wetted_arm, 0.3 * self.width)
        if has_thickness and self.slab_thickness > thickest * (1 + 1e-5):
            yield (
                f"The thickness of {self.slab_thickness:.3g} m is {self.slab_thickness / self._wetted_arm:.0%} of the "
                "flap's wetted height, but the waves are solved for a thin plate. A real flap absorbs more: at 8 s, "
                f"about 30% more at 6% and nearly twice as much at 25%. Keep thickness under {thickest:.3g} m and give "
                "restoring_moment, or use a panel code with bem-body."
            )

    def sketch(self) -> Iterator[View]:
        a, h, w = self.half_width, self.depth, self.slab_thickness / 2
        hinge, top, step = self.hinge_height - h, self.height - h, 0.12 * max(h, self.height)
        side: list[Shape] = [
            Line([(0, -h), (0, hinge)], "wall"),
            Body(rectangle(-w, hinge, w, top), "hull"),
            Line([(0, hinge)], "pivot"),
            Label((w, hinge), "hinge"),
            Dimension((-w - 2 * step, -h), (-w - 2 * step, top), "b"),
            Dimension((-w - step, -h), (-w - step, hinge), "c"),
            Dimension((-w, (hinge + top) / 2), (w, (hinge + top) / 2), "w"),
        ]
        yield View(side, h, "side")
        beta = math.radians(self.heading)
        source = (-1.4 * a * math.cos(beta), -1.4 * a * math.sin(beta))
        plan: list[Shape] = [
            Line([(-1.4 * a, 0), (0, 0)], "mooring"),
            Line([source, (0, 0)], "mooring"),
            Body(rectangle(-w, -a, w, a), "hull"),
            Label((source[0], source[1] + 0.08 * a), f"waves from β = {self.heading:g}°"),
            Dimension((w + 0.25 * a, 0), (w + 0.25 * a, a), "a"),
        ]
        yield View(plan, title="plan", plan=True)
