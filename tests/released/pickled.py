"""The objects that a user may have pickled, each with a use of it that gives plain numbers.

`python -m tests.released.pickled FOLDER` writes them, to be kept at a release. It needs only public names.
"""

import contextlib
import gzip
import pickle
import shutil
import sys
import sysconfig
import tempfile
import warnings
from pathlib import Path

import cloudpickle
import numpy as np

import wecopt
from tests.helpers.support import ROOT, ROW_A

SITE = "made-up-site.csv"
FLAP = {"depth": 12, "half_width": 9, "height": 9.6, "hinge_height": 2.4, "damping": 8e6}
BUOY = {"file": "bem-buoy.1", "modes": "heave", "depth": float("inf"), "mass": 320700, "damping": 4e5}
ROUND = {"depth": 50, "profile": [[0, -5], [4, -5], [4, 0]], "modes": "heave", "damping": 2e5}
GENERATOR = {"control": "damper", "force_limit": 6e5, "gear_ratio": 40, "torque_constant": 12.5, "resistance": 0.05}
STUDY = {
    "name": "kept",
    "device": "heaving-cylinder",
    "constraints": ["max_heave <= 1.2"],
    "parameters": {"radius": {"choices": [4, 8]}, "damping": {"min": 0.1, "max": 10, "log": True}},
    "waves": {"sea": {"hs": 1, "te": 7}},
    "search": {"trials": 6},
}
CELL = '''
import numpy as np
import wecopt
from wecopt import Curve, Device, Limit, WecoptError, impedance, parameter, respond

class Piston(Device):
    """A mass on a spring and a damper."""

    outputs = (Curve("travel", "its travel", "m/m", motion=True), wecopt.Quantity("mass", "its mass", "kg/m"))
    damping: float = parameter("the damper", "N s/m²", above=0)

    def limits(self):
        yield Limit("the damper is light", 1e6 - self.damping)

    def properties(self, waves):
        return {"mass": 1e4}

    def curves(self, waves):
        if not len(waves.omega):
            raise WecoptError("There are no waves.")
        body = impedance(waves.omega, 1e4, 5e3, 6e3)
        (velocity,), power = respond([[body]], [[self.damping]], [np.sqrt(2e4 * waves.flux)])
        return {"power": power, "travel": abs(velocity) / waves.omega}
'''


def class_from_a_cell():
    names = {"__name__": "__main__"}
    exec(compile(CELL, "<cell>", "exec"), names)
    return names["Piston"]


def of_evaluation(design):
    at_site = [float(np.nansum(design.power_matrix.to_numpy()))] if "mean_power" in design.metrics else []
    return [design.parameters["depth"], design.metrics["shortfall"], *design.curves["power"][::20].tolist(), *at_site]


def of_study(study):
    return wecopt.run(study, "again", trials=1).trials["mean_power"].tolist()


def of_result(result):
    best = result.best_where("damping > 0")
    return [best.trial, best.metrics["mean_power"], *result.trials["damping"], *of_study(result.study)]


def of_waves(waves):
    return [*waves.flux, *waves.solve(lambda scaled, resolution: scaled * resolution, 2.0)]


def objects():
    """For each name, a function that makes the object and one that uses it."""
    run, evaluate = (lambda: wecopt.run(STUDY, "results")), wecopt.evaluate
    found = {
        "study": (lambda: wecopt.Study(**STUDY), of_study),
        "result": (run, of_result),
        "loaded result": (lambda: run() and wecopt.load("kept"), of_result),
        "best": (lambda: run().best, lambda best: [best.trial, *best.parameters.values()]),
        "cylinder": (lambda: evaluate("sloshing-cylinder", **ROW_A, periods=[6, 8]), of_evaluation),
        "flap at a site": (lambda: evaluate("flap", **FLAP, site=SITE, retune=True), of_evaluation),
        "hull from a file": (lambda: evaluate("bem-body", **BUOY), of_evaluation),
        "device class": (class_from_a_cell, lambda device: [evaluate(device, damping=4e3).metrics["max_travel"]]),
        "limit": (lambda: wecopt.Limit("it floats", -2.0), lambda limit: [limit.violation]),
        "error": (lambda: wecopt.WecoptError("no"), lambda error: [isinstance(error, wecopt.WecoptError)]),
        "waves": (lambda: wecopt.Waves(np.array([0.5, 1.0]), 20.0, 9.81, 1025.0), of_waves),
        "response": (lambda: wecopt.respond([[np.array([2j])]], [[1]], [3]), lambda response: [*response.power]),
        "public names": (
            lambda: {name: getattr(wecopt, name) for name in wecopt.__all__},
            lambda names: [item == getattr(wecopt, name) for name, item in names.items()],
        ),
    }
    if not hasattr(wecopt, "control"):
        return found
    cost = {"structural_mass": 8e4, "rated_power": "2 * damping"}
    sea = {"sea": {"hs": 2, "te": 8}}
    return found | {
        "round hull": (lambda: evaluate("round-hull", **ROUND), of_evaluation),
        "generator": (lambda: evaluate("bem-body", **BUOY, site=SITE, take_off=GENERATOR), of_evaluation),
        "costed study": (
            lambda: wecopt.Study(device="bem-body", parameters=BUOY, waves=sea, take_off=GENERATOR, cost=cost),
            of_study,
        ),
        "verdict": (lambda: run().verdict, lambda verdict: [verdict.settled]),
        "control": (
            lambda: wecopt.control("bem-body", **BUOY, **sea, peak_force=4e5, draws=1, harmonics=30),
            lambda found: [found.metrics["mean_power"], found.history["force"].max(), len(found.plot().axes)],
        ),
        "hull summary": (
            lambda: wecopt.describe_hull("bem-buoy.1", depth=float("inf")),
            lambda hull: [hull.coefficients["damping"].sum(), len(hull.modes), len(hull.facts)],
        ),
    }


def copy_bundled_data(folder):
    for data in (ROOT / "studies").iterdir():
        if data.suffix in (".csv", ".1", ".3", ".hst"):
            shutil.copy(data, folder)


def without_paths(data):
    """A copied class holds the paths of its libraries' code. Blanking them keeps every length in the pickle."""
    libraries = sysconfig.get_path("purelib").encode()
    return data.replace(libraries, b"_" * len(libraries))


if __name__ == "__main__":
    kept = {}
    for name, (make, use) in objects().items():
        with tempfile.TemporaryDirectory() as folder, contextlib.chdir(folder):
            copy_bundled_data(folder)
            with warnings.catch_warnings(action="ignore"):
                made = make()
                kept[name] = without_paths(cloudpickle.dumps(made)), [float(number) for number in use(made)]
    Path(sys.argv[1], "objects.pickle.gz").write_bytes(gzip.compress(pickle.dumps(kept), mtime=0))
