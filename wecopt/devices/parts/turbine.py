"""Holds the air's bulk modulus and the curves that every device with an air turbine reports."""

from wecopt.model.outputs import EFFICIENCY_LIMIT, Curve

AIR_BULK_MODULUS = 1.4 * 101325.0
"""γ p0 of adiabatic air at atmospheric pressure, Pa."""

MATCH_CURVES = (
    EFFICIENCY_LIMIT,
    Curve("best_efficiency", "efficiency with the best real turbine at each period"),
    Curve("reactance_ratio", "Im Z2 / Re Z2 without losses, which is zero at a resonance"),
    Curve("best_turbine", "the turbine that gives best_efficiency; |Z2| without losses"),
)
"""Z2 is the admittance that the turbine works against (Crowley, Porter & Evans 2014, eqs 37 and 45)."""
