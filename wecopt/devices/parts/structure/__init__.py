"""Adds joints, a take-off and what the hull carries to any source of hydrodynamic coefficients."""

from wecopt.devices.parts.structure.coefficient_source import BodyProperties, Mode, ModeCatalogue, Statics
from wecopt.devices.parts.structure.structure import Structure

__all__ = ["BodyProperties", "Mode", "ModeCatalogue", "Statics", "Structure"]
