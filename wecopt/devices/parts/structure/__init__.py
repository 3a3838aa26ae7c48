"""Bodies, joints, a take-off and what the hull carries, for any source of hydrodynamic coefficients."""

from wecopt.devices.parts.structure.coefficient_source import Catalogue, Mode, Solid, Statics
from wecopt.devices.parts.structure.structure import Structure

__all__ = ["Catalogue", "Mode", "Solid", "Statics", "Structure"]
