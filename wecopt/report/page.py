"""A study as one HTML page that needs no other file, and as a notebook shows it."""

import base64
import io
import math
import warnings
from collections import Counter
from collections.abc import Iterator, Sequence
from typing import NamedTuple

from wecopt.analysis.chosen_design import ChosenDesign
from wecopt.analysis.optima import no_effect, optima
from wecopt.analysis.verdict import verdict
from wecopt.common.errors import WecoptWarning
from wecopt.report import headline, tables
from wecopt.report.html import render
from wecopt.store.stored_study import HEADER
from wecopt.store.study_trials import StudyTrials, why_none
from wecopt.study.trial import FAILED
from wecopt.study_file.export import to_toml

_FRONT_ROWS, _OPTIMA_ROWS = 25, 15


class _Caveat(NamedTuple):
    """Something to know before trusting the result, and whether it calls for `care`."""

    topic: str
    text: str
    care: bool = False


def page(result: StudyTrials, where: Sequence[str] = (), by: str | None = None) -> str:
    best = result.best_where(*where, by=by)
    chosen = ChosenDesign(result, best)
    with warnings.catch_warnings(record=True) as caught:
        warnings.simplefilter("always", WecoptWarning)
        images = _images(chosen)
    left_out = [str(warning.message) for warning in caught if warning.category is WecoptWarning]
    idle, distinct = no_effect(result, best.trial), optima(result)
    unlisted = f" The best {_OPTIMA_ROWS} of {len(distinct)} are shown." * (len(distinct) > _OPTIMA_ROWS)
    several = len(result.study.objectives) > 1
    return render(
        "page.html",
        result=result,
        figures=headline.of_best(result, best),
        summary=headline.summary(result, best, where, by),
        active=tables.active(best, idle),
        trust=list(_trust(chosen, left_out)),
        parameters=tables.parameters(result, best, idle),
        metrics=tables.best_metrics(result, best),
        images=images,
        front=tables.trials(result, tables.front_rows(result, _FRONT_ROWS)) if several else None,
        optima=tables.optima(result, distinct.iloc[:_OPTIMA_ROWS]),
        optima_note=distinct.attrs.get("note", "") + unlisted,
        site=_site(result),
        states=Counter(trial.state for trial in result.stored.trials),
        version=result.stored.attributes[HEADER]["version"],
        definition=to_toml(result.study),
    )


def in_a_notebook(result: StudyTrials) -> str:
    """The best design as tables. No device's code is run."""
    if not result.front:
        return render("notebook.html", headline="", paragraphs=[why_none(result.name, result.stored.trials)], tables=[])
    best = result.best
    idle = no_effect(result, best.trial)
    return render(
        "notebook.html",
        headline=headline.sentence(headline.of_best(result, best)),
        paragraphs=[f"{headline.summary(result, best)} {tables.active(best, idle)}", verdict(result).text]
        + [f"Warning: {warning}" for warning in result.warnings],
        tables=[tables.best_metrics(result, best), tables.parameters(result, best, idle)],
    )


def _images(chosen: ChosenDesign) -> dict[str, str]:
    from wecopt.report.pictures import pictures, sheet

    images = {}
    for kind, paint in pictures(chosen).items():
        buffer = io.BytesIO()
        sheet({kind: paint}).savefig(buffer, format="png", dpi=130)
        images[kind] = base64.b64encode(buffer.getvalue()).decode()
    return images


def _trust(chosen: ChosenDesign, left_out: list[str]) -> Iterator[_Caveat]:
    result = chosen.result
    found = verdict(result)
    yield _Caveat("The search", found.text, not found.settled)
    if failed := [trial for trial in result.stored.trials if trial.state == FAILED]:
        yield _Caveat("Failures", f"{len(failed):,} trials failed. The first: {failed[0].reason}", care=True)
    change, notes = chosen.check()
    if change is not None and not math.isnan(change):
        yield _Caveat("The numbers", f"At twice the resolution no metric changes by more than {change:.1e}.")
    for note in dict.fromkeys(notes + left_out):
        yield _Caveat("Warning", note, care=True)
    for note in chosen.notes():
        yield _Caveat("Assumed", note)
    quiet = "" if notes else " It gives no warning for this design."
    yield _Caveat(
        "The model", f"The theory is linear, and has no friction but the losses that the study states.{quiet}"
    )


def _site(result: StudyTrials) -> list[str]:
    if not result.study.waves.site:
        return []
    account = (result.study.attachments or {}).get("site", {}).get("account")
    unknown = ["The study was stored without an account of its site. 'wecopt site FILE' says how the file is read."]
    return [f"The file is {result.study.waves.site}.", *(account or unknown)]
