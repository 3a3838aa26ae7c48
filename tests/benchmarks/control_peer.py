"""The best force under a limit, by wecopt and by WecOptTool: python -m tests.benchmarks.control_peer [47 94 127]

Needs `pip install wecopttool`, best in an environment of its own. Both take the bundled buoy with a generator, in
the same sea with the same phases, and hold the force within 400 kN at the same 8n instants. WecOptTool has exact
gradients and scaled unknowns, and its top harmonic, a lone cosine, is held at zero. They take three turns each, timed
on the processor from the hull's file to the answer, without their imports. Reading and checking the file is most of
wecopt's time, so it is also timed with that done, as for any further sea or design.
"""

import functools
import gc
import logging
import sys
import time
import warnings

import jax.numpy as jnp
import numpy as np
import wecopttool as wot

import wecopt
from tests.benchmarks.timing import yardstick
from tests.benchmarks.wecopttool_buoy import dataset
from tests.helpers.buoy import DRIVE, HULL, amplitudes
from tests.helpers.support import reference
from wecopt.time_domain import best_force

LIMIT, TOP, HS, TE = 4e5, 2.35, 2.0, 8.0
PHASES = np.array([row["phase_deg"] for row in reference("phases.csv")])


def ours(n):
    sea = {"sea": {"hs": HS, "te": TE}, "fundamental": TOP / n, "harmonics": n - 1, "phases": PHASES, "instants": 8}
    return wecopt.control("bem-body", **HULL, **sea, take_off=DRIVE, peak_force=LIMIT).metrics["mean_power"]


def theirs(n):
    omega = TOP / n * np.arange(1, n + 1)
    height = np.r_[amplitudes(omega, HS, TE)[:-1], 0]
    waves = wot.waves.elevation_fd(omega[0] / (2 * np.pi), n, 0, 1, height[:, None], -PHASES[:n, None, None])
    shaft = DRIVE["gear_ratio"] ** 2 * (DRIVE["friction"] + 1j * omega * DRIVE["inertia"])
    coupling = np.full(n, -DRIVE["gear_ratio"] * DRIVE["torque_constant"] + 0j)
    two_port = np.array([[-shaft, coupling], [coupling, np.full(n, DRIVE["resistance"] + 0j)]])
    pto = wot.pto.PTO(1, np.eye(1), wot.controllers.unstructured_controller(), two_port)

    def room(wec, x_wec, x_opt, wave):
        force = pto.force_on_wec(wec, x_wec, x_opt, wave, 4).ravel() / LIMIT
        return jnp.concatenate([1 - force, 1 + force])

    constraints = [{"type": "ineq", "fun": room}, {"type": "eq", "fun": lambda _, __, x_opt, ___: x_opt[-1:] / LIMIT}]
    wec = wot.WEC.from_bem(dataset(omega), constraints=constraints, f_add={"pto": pto.force_on_wec})
    (found,) = wec.solve(
        waves,
        pto.average_power,
        2 * n,
        x_wec_0=np.zeros(wec.nstate_wec),
        x_opt_0=np.zeros(2 * n),
        scale_x_opt=1e-5,
        scale_obj=1e-4,
        optim_options={"maxiter": 500, "disp": False},
    )
    return -float(found.fun)


def compile_first(fun, jac, x0, constraints, callback, **_):
    """JAX compiles each function when it is first called, which is no part of the solver's own time."""
    for function in (fun, jac, *(constraint[key] for constraint in constraints for key in ("fun", "jac"))):
        np.asarray(function(np.asarray(x0)))
    callback(np.asarray(x0))


def timed(module, name, before=lambda *_, **__: None):
    """Make a module's solver log its processor time, in the list that is returned."""
    solver, log = getattr(module, name), []

    def logging_solver(*arguments, **keywords):
        before(*arguments, **keywords)
        started = time.process_time()
        found = solver(*arguments, **keywords)
        log.append(time.process_time() - started)
        return found

    setattr(module, name, logging_solver)
    return log


def forget():
    """Empty wecopt's caches, but for the list of installed devices, which is part of importing it."""
    for cached in gc.get_objects():
        home = cached.__module__ if isinstance(cached, functools._lru_cache_wrapper) else ""
        if home.startswith("wecopt.") and home != "wecopt.model.registry":
            cached.cache_clear()


def run_once(solve, n, log):
    """The power, and the time taken in all and in the solver."""
    log.clear()
    started = time.process_time()
    return solve(n), time.process_time() - started, sum(log)


if __name__ == "__main__":
    logging.disable(logging.WARNING)
    warnings.simplefilter("ignore")
    logs = timed(best_force, "best_force"), timed(wot.core, "minimize", compile_first)
    print(f"{'n':>4}  {'':18}{'power, W':>10}{'in all, s':>11}{'solver, s':>11}")
    for n in map(int, sys.argv[1:] or ["47"]):
        rounds = []
        for _ in range(3):
            forget()
            rounds.append([run_once(ours, n, logs[0]), run_once(ours, n, logs[0]), run_once(theirs, n, logs[1])])
        cold, warm, peer = np.min(rounds, axis=0)
        for name, row in (("wecopt", cold), ("wecopt, file read", warm), (f"WecOptTool {wot.__version__}", peer)):
            print(f"{n:4}  {name:18}{row[0]:10.1f}{row[1]:11.4f}{row[2]:11.4f}")
        print(
            f"      The powers differ by {cold[0] / peer[0] - 1:+.3%}. WecOptTool takes {peer[1] / cold[1]:.0f} and "
            f"{peer[1] / warm[1]:.0f} times as long, and its solver {peer[2] / cold[2]:.0f} times as long as ours."
        )
    print(f"The yardstick is {1e3 * yardstick():.3f} ms.")
