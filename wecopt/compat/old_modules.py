"""Lets a pickle find a class or a function under the module that an earlier release kept it in.

Results, evaluations and studies may have been pickled, and a study whose device is a class stores a pickle of it.
"""

import sys
from importlib import import_module
from importlib.machinery import ModuleSpec
from types import ModuleType
from typing import Any

# Each module that is gone, with those that now hold its classes. A public name is found wherever it lives.
_MOVED: dict[str, tuple[str, ...]] = {
    # Of both releases.
    "arrays": ("common.arrays",),
    "errors": ("common.errors",),
    "feasibility": ("common.feasibility",),
    "runner": (),
    "store.records": ("store.stored_study",),
    "store.result": ("api.result", "store.study_trials"),
    "study.expressions": ("study_file.expressions",),
    "study.objective": ("api.objective",),
    "study.space": ("study_file.space",),
    # Of the first.
    "devices.base": ("model.device", "model.parameters"),
    "devices.data_file": ("model.data_file",),
    "devices.shapes": ("model.shapes",),
    "devices.system": ("model.system",),
    "study.definition": ("study_file.definition",),
    "study.evaluation": ("compat.first_objects",),
    "study.scoring": ("scoring.score",),
    "study.sea": ("study_file.waves_table",),
    "waves.site": ("compat.first_objects",),
    # Of the second.
    "analysis.compare": (),
    "analysis.control": ("time_domain.best_force",),
    "analysis.control_options": ("time_domain.control_options",),
    "analysis.hull_summary": ("analysis.hull_description",),
    "analysis.listing": (),
    "analysis.many": (),
    "analysis.periodic_waves": ("time_domain.periodic_waves",),
    "analysis.sensitivity": (),
    "analysis.site_summary": (),
    "analysis.sweep": (),
    "devices.parts.structure.device": ("devices.parts.structure.structure",),
    "devices.parts.structure.parameters": ("devices.parts.structure.structure_parameters",),
    "papers.tables": (),
    "report.control": ("api.control",),
    "report.evaluation": ("api.evaluation",),
    "report.table_plots": (),
    "result": ("api.result",),
    "scoring.harmonics": ("time_domain.harmonics",),
    "store.managing": (),
    "study.cost_table": ("study_file.cost_table",),
    "study.loading": (),
    "study.study_file": ("study_file.definition",),
    "study.take_off_table": ("study_file.take_off_table",),
    "study.waves_table": ("study_file.waves_table",),
}
_RENAMED = {"Stored": "StoredStudy", "_Details": "Details"}


class OldModules:
    """An importer, last on `sys.meta_path`, that makes an empty stand-in for each module that is gone."""

    @classmethod
    def install(cls) -> None:
        finder: Any = cls
        if finder not in sys.meta_path:
            sys.meta_path.append(finder)

    @classmethod
    def find_spec(cls, name: str, path: object = None, target: object = None) -> ModuleSpec | None:
        loader: Any = cls
        return (
            ModuleSpec(name, loader) if name.startswith("wecopt.") and name.removeprefix("wecopt.") in _MOVED else None
        )

    @staticmethod
    def create_module(spec: ModuleSpec) -> ModuleType:
        return _StandIn(spec.name)

    @staticmethod
    def exec_module(module: ModuleType) -> None:
        """A stand-in has no code."""


class _StandIn(ModuleType):
    def __getattr__(self, old: str) -> Any:
        name, package = _RENAMED.get(old, old), sys.modules["wecopt"]
        if not name.startswith("__"):
            if name in package.__all__:
                return getattr(package, name)
            for home in _MOVED[self.__name__.removeprefix("wecopt.")]:
                if hasattr(module := import_module(f"wecopt.{home}"), name):
                    return getattr(module, name)
        raise AttributeError(f"module '{self.__name__}' has no attribute '{old}'")
