"""`wecopt.load`, and the result that it and `run` return: a study's trials, and all that can be made from them.

Each method imports what it needs, so that a command that only reads a study starts quickly.
"""

from collections.abc import Iterable, Sequence
from functools import cached_property
from os import PathLike
from pathlib import Path
from typing import TYPE_CHECKING, Any, TypeAlias

from wecopt.common.errors import WecoptError
from wecopt.store.location import DEFAULT_STORE, Location, read_stored
from wecopt.store.study_trials import StudyTrials

if TYPE_CHECKING:
    import pandas as pd
    from matplotlib.figure import Figure

    from wecopt.analysis.verdict import Verdict
    from wecopt.api.evaluation import Evaluation

_Where: TypeAlias = str | Sequence[str] | None


class Result(StudyTrials):
    """A study's trials, as they stood when it was run or loaded.

    A method that needs one design takes `best`. With `where`, one or more conditions, and `by`, an objective,
    it takes the one that `best_where` gives.
    """

    @cached_property
    def optima(self) -> "pd.DataFrame":
        """Each local optimum once, best first: the columns of `trials`, and the `starts` that ended there."""
        from wecopt.analysis.optima import optima

        return optima(self)

    @cached_property
    def verdict(self) -> "Verdict":
        """Whether the search has `settled`, and the `text` that says why."""
        from wecopt.analysis.verdict import verdict

        return verdict(self)

    def evaluate(
        self, *, where: _Where = None, by: str | None = None, periods: Iterable[float] | None = None, **changes: Any
    ) -> "Evaluation":
        """Score the design again, for its curves and power matrix, or with any of `wecopt.evaluate`'s keywords."""
        from wecopt.api.evaluation import evaluation_of

        evaluation, _ = evaluation_of(self, changes, where, by, periods)
        evaluation.warn()
        return evaluation

    def plot(self, *kinds: str, where: _Where = None, by: str | None = None) -> "Figure":
        """One figure with these kinds of picture, such as "efficiency" and "pareto", or with all that there are."""
        from wecopt.analysis.chosen_design import ChosenDesign
        from wecopt.analysis.target import chosen_trial
        from wecopt.report.pictures import pictures, sheet

        return sheet(pictures(ChosenDesign(self, chosen_trial(self, where, by)), kinds))

    def report(self, path: str | PathLike[str], *, where: _Where = None, by: str | None = None) -> Path:
        """Write one self-contained HTML page, and return its path."""
        from wecopt.analysis.target import conditions
        from wecopt.report.page import page

        path = Path(path).expanduser()
        if path.suffix.lower() not in (".html", ".htm"):
            raise WecoptError(f"A report is a web page. Give a name that ends in .html, not {path.name}.")
        text = page(self, conditions(where), by)
        try:
            path.parent.mkdir(parents=True, exist_ok=True)
            path.write_text(text, "utf-8")
        except OSError as error:
            raise WecoptError(f"Cannot write {path}: {error.strerror}. Choose another place.") from None
        return path

    def write_study(self, path: str | PathLike[str], *, where: _Where = None, by: str | None = None) -> Path:
        """Write a new study file in which each searched parameter starts at the design, and return its path."""
        from wecopt.analysis.target import chosen_trial
        from wecopt.study_file.export import starting_from, write_study

        best, path = chosen_trial(self, where, by), Path(path).expanduser()
        write_study(starting_from(self.study, best.parameters), path, f"From trial {best.trial} of {self.name}.")
        return path

    def dashboard(self, port: int = 8080) -> None:
        """Serve a copy of the study in optuna-dashboard on 127.0.0.1, until interrupted. Port 0 takes any free one."""
        from wecopt.report.dashboard import serve

        serve(self.stored, port, lambda address: print(address, flush=True))

    def _repr_html_(self) -> str:
        from wecopt.report.page import in_a_notebook

        return in_a_notebook(self)


def load(name: str, store: Location = DEFAULT_STORE) -> Result:
    """Read a stored study. No device's code is run."""
    return Result(read_stored(name, store))
