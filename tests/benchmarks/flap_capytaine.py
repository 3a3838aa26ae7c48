"""The flap beside Capytaine on a thin box: python -m tests.benchmarks.flap_capytaine [PANELS_UP...]

Needs `pip install capytaine`. Both find the added inertia, damping and torque of a geometry they have not seen,
at four periods, on one thread and after their tables are built. Capytaine has the settings that suit a thin body:
the direct method, panels graded towards the edges, and both planes of symmetry.
"""

import logging
import sys

import capytaine as cpt
import numpy as np
from threadpoolctl import threadpool_limits

from tests.benchmarks.timing import seconds, yardstick
from tests.helpers.solving import measure
from wecopt.devices.flap import Flap
from wecopt.scoring.curves import curves_at

DEPTH, HALF_WIDTH, HEIGHT, HINGE, THICKNESS = 12.0, 6.0, 9.6, 2.4, 0.002
PERIODS = 5.0, 7.0, 9.0, 11.0
# A, B and |X| at each period, from the paper's sum over depth modes taken to convergence by a separate program.
REFERENCE = np.array(
    [
        [5.978497e6, 6.708798e5, 1.219135e6],
        [6.139602e6, 2.548295e5, 1.178518e6],
        [6.134607e6, 1.122296e5, 1.011068e6],
        [6.115207e6, 5.855947e4, 8.630787e5],
    ]
)


def flap(half_width=HALF_WIDTH):
    return Flap(depth=DEPTH, half_width=half_width, height=HEIGHT, hinge_height=HINGE, damping=8e6)


def galerkin(half_width=HALF_WIDTH, band=None):
    curves = curves_at(flap(half_width), PERIODS, band)
    return np.array([curves[name] for name in ("added_inertia", "radiation_damping", "exciting_torque")]).T


def box(up):
    """A box with `up` panels above the hinge. A quarter is meshed: one face, its end and its top."""
    along = HALF_WIDTH * np.sin(np.linspace(0, np.pi / 2, up + 1))
    moving = HINGE + (HEIGHT - HINGE) * np.sin(np.linspace(0, np.pi / 2, up + 1))
    z = np.concatenate([np.linspace(0, HINGE, 2 + up // 5)[:-1], moving]) - DEPTH
    x = np.array([0, THICKNESS / 2])
    vertices, faces = [], []
    for grid in (
        [[(x[1], y, height) for height in z] for y in along],
        [[(across, HALF_WIDTH, height) for across in x] for height in z],
        [[(across, y, z[-1]) for y in along] for across in x],
    ):
        index = len(vertices) + np.arange(len(grid) * len(grid[0])).reshape(len(grid), -1)
        vertices += [point for row in grid for point in row]
        faces += np.stack([index[:-1, :-1], index[1:, :-1], index[1:, 1:], index[:-1, 1:]], -1).reshape(-1, 4).tolist()
    half = cpt.ReflectionSymmetricMesh(cpt.Mesh(np.array(vertices), faces), plane="yOz")
    mesh = cpt.ReflectionSymmetricMesh(half, plane="xOz")
    arm = mesh.faces_centers - [0, 0, HINGE - DEPTH]
    return cpt.FloatingBody(mesh, dofs={"flap": np.cross([0, 1, 0], arm) * (arm[:, 2:] > 0)})


def panel_method(solver, body, rows):
    for period in PERIODS:
        setting = {"body": body, "period": period, "water_depth": DEPTH, "rho": 1025.0, "g": 9.81}
        radiated = solver.solve(cpt.RadiationProblem(radiating_dof="flap", **setting), keep_details=False)
        problem = cpt.DiffractionProblem(wave_direction=0.0, **setting)
        torque = solver.solve(problem, keep_details=False).forces["flap"]
        torque += cpt.bem.airy_waves.froude_krylov_force(problem)["flap"]
        rows.append([radiated.added_mass["flap"], radiated.radiation_damping["flap"], abs(torque)])


def report(name, cost, values, base):
    errors = np.abs(np.array(values) / REFERENCE - 1).max(axis=0)
    print(f"{name:36} {1e3 * cost:10.2f} {cost / base:11,.1f}", *(f"{error:9.1e}" for error in errors), flush=True)


logging.getLogger("capytaine").setLevel(logging.ERROR)
threadpool_limits(1)
solver = cpt.BEMSolver(method="direct")
panel_method(solver, box(3), [])
# Each width is new, so nothing is remembered from one timing to the next.
widths = HALF_WIDTH * (1 + 1e-9 * np.arange(1, 102))
base = np.median([seconds(galerkin, width) for width in widths])
whole = np.median([seconds(measure, flap(width), (5, 11)) for width in widths])

print(f"Capytaine {cpt.__version__}; yardstick {1e3 * yardstick():.3f} ms; errors are the largest over the periods")
print(f"{'':36} {'ms':>10} {'over flap':>11} {'A':>9} {'B':>9} {'|X|':>9}")
report("flap, 4 periods", base, galerkin(), base)
report("flap, whole band and all metrics", whole, galerkin(band=(5, 11)), base)
for up in [int(text) for text in sys.argv[1:]] or [6, 12, 18, 24]:
    body, rows = box(up), []
    cost = seconds(panel_method, solver, body, rows)
    report(f"Capytaine, {body.mesh.nb_faces} panels, 4 periods", cost, rows, base)
