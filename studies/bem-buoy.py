"""Make bem-buoy.1, .3 and .hst with Capytaine 3: python bem-buoy.py

The buoy is an upright cylinder of radius 5 m and draft 4 m in deep water. It rotates about its centre of gravity,
2 m below the surface. The files have WAMIT's layout, with a length scale of 1 m and g = 9.81 m/s².
"""

from pathlib import Path

import capytaine as cpt
import numpy as np
import xarray as xr

RADIUS, DRAFT, CENTRE = 5.0, 4.0, (0.0, 0.0, -2.0)
MODES = {"Surge": 1, "Heave": 3, "Pitch": 5}


def solve(omega, panels=8):
    """Capytaine's dataset, with `panels` along a radius. A lid weakens the first irregular frequency, near 2.3 s."""
    mesh = cpt.mesh_vertical_cylinder(radius=RADIUS, length=2 * DRAFT, resolution=(panels, 5 * panels, 2 * panels))
    hull = mesh.immersed_part()
    dofs = cpt.rigid_body_dofs(rotation_center=CENTRE)
    body = cpt.FloatingBody(hull, dofs, lid_mesh=hull.generate_lid(z=-0.02), center_of_mass=CENTRE, name="buoy")
    problems = xr.Dataset(coords={"omega": omega, "wave_direction": [0.0], "radiating_dof": list(MODES), "rho": 1025})
    return cpt.BEMSolver(method="direct").fill_dataset(problems, body, progress_bar=False)


def write(data, stem):
    rho, g = float(data.rho), float(data.g)
    pairs = [({"influenced_dof": p, "radiating_dof": q}, f"{MODES[p]} {MODES[q]}") for p in MODES for q in MODES]
    lines = {"1": [], "3": [], "hst": []}
    for omega in data.omega.values:
        row, period = data.sel(omega=omega), f"{2 * np.pi / omega:.6E}"
        for pair, numbers in pairs:
            a, b = float(row.added_mass.sel(pair)) / rho, float(row.radiation_damping.sel(pair)) / (rho * omega)
            lines["1"].append(f"{period} {numbers} {a:13.6E} {b:13.6E}")
        for name, number in MODES.items():
            x = row.excitation_force.sel(influenced_dof=name).item().conjugate() / (rho * g)
            parts = " ".join(f"{part:13.6E}" for part in (abs(x), np.angle(x, deg=True), x.real, x.imag))
            lines["3"].append(f"{period} 0 {number} {parts}")
    for pair, numbers in pairs:
        lines["hst"].append(f"{numbers} {float(data.hydrostatic_stiffness.sel(pair)) / (rho * g):13.6E}")
    title = f"wecopt's example buoy, computed by bem-buoy.py with Capytaine {cpt.__version__}, in WAMIT's layout"
    for ending, rows in lines.items():
        Path(f"{stem}.{ending}").write_text("\n".join([title, *rows, ""]), "utf-8")


if __name__ == "__main__":
    write(solve(0.05 * np.arange(1, 48)), Path(__file__).with_suffix(""))
