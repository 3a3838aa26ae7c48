"""The progress bar, on a terminal or in a notebook."""

import html
import sys
import time
from collections.abc import Callable, Iterator
from contextlib import contextmanager
from typing import TypeAlias

from wecopt.study.trial import Trial
from wecopt.study_file.definition import Study

Draw: TypeAlias = Callable[[int, int, str], None]
"""Shows the trials done, their total, and a text."""
_SECONDS_BETWEEN_DRAWS = 0.1


@contextmanager
def progress_bar(study: Study, trials: list[Trial]) -> Iterator[Callable[[Trial], None]]:
    """Yields a function to call with each new trial. Off a terminal, only the last state is written."""
    objective, sign = next(iter(study.objectives.items()))
    best = min((trial.loss[0] for trial in trials if trial.feasible), default=None)
    count, total, drawn = len(trials), max(study.search.trials, len(trials)), 0.0

    def text() -> str:
        return "none feasible" if best is None else f"best {objective} {sign * best:.5g}"

    def watch(trial: Trial) -> None:
        nonlocal best, count, drawn
        count += 1
        if trial.feasible and (best is None or trial.loss[0] < best):
            best = trial.loss[0]
        if time.monotonic() - drawn > _SECONDS_BETWEEN_DRAWS:
            draw(count, total, text())
            drawn = time.monotonic()

    with (_in_a_notebook if _is_a_kernel() else _on_a_terminal)(study.name, count, total) as draw:
        try:
            yield watch
            total = count
        finally:
            draw(count, total, text())


def _is_a_kernel() -> bool:
    ipython = sys.modules.get("IPython")
    return ipython is not None and hasattr(ipython.get_ipython(), "kernel")


@contextmanager
def _on_a_terminal(name: str, count: int, total: int) -> Iterator[Draw]:
    from rich.console import Console
    from rich.progress import BarColumn, MofNCompleteColumn, Progress, TextColumn, TimeElapsedColumn

    bar = Progress(
        TextColumn("{task.description}", markup=False),
        BarColumn(bar_width=16),
        MofNCompleteColumn(),
        TimeElapsedColumn(),
        TextColumn("{task.fields[best]}", markup=False),
        console=Console(stderr=True),
        auto_refresh=False,
        redirect_stdout=False,
    )
    task = bar.add_task(name, total=total, completed=count, best="")
    with bar:
        yield lambda count, total, text: bar.update(task, completed=count, total=total, best=text, refresh=True)


@contextmanager
def _in_a_notebook(name: str, count: int, total: int) -> Iterator[Draw]:
    """One output that is updated in place. Unlike rich's, it needs no widgets."""
    from IPython.display import display

    started = time.monotonic()

    def state(count: int, total: int, text: str) -> dict[str, str]:
        words = f"{count}/{total}, {time.monotonic() - started:.0f} s, {text}".rstrip(", ")
        bar = f'<progress value="{count}" max="{total}"></progress>'
        return {"text/plain": f"{name} {words}", "text/html": f"{html.escape(name)} {bar} {html.escape(words)}"}

    output = display(state(count, total, ""), raw=True, display_id=True)
    yield lambda count, total, text: output.update(state(count, total, text), raw=True)
