"""Commands that start and carry on studies."""

import re
import shlex
import sys
from collections.abc import Iterator
from contextlib import contextmanager
from typing import TYPE_CHECKING, Annotated, Any

from typer import Argument, Option

import wecopt
from wecopt import cli
from wecopt.cli.options import STORE, As, Format, Name, Quiet, Scheduler, Store, Timeout, Trials, Workers, Yes, confirm
from wecopt.cli.output import note, print_table
from wecopt.cli.sea_options import with_sea_options
from wecopt.cli.trial_commands import print_best

if TYPE_CHECKING:
    from wecopt.api.result import Result


def init(name: Annotated[str | None, Argument(help="A bundled study. Omit it to list them.")] = None) -> None:
    """Write a bundled study into the current folder, to edit."""
    from wecopt.study_file import loading

    if name is None:
        titles = {key: path.read_text("utf-8").partition("\n")[0] for key, path in loading.bundled().items()}
        print_table(["study", "description"], [(key, title.lstrip("# ")) for key, title in titles.items()])
        return
    paths = wecopt.init(name)
    print(f"Wrote {', '.join(map(str, paths))}. Edit it, then run: wecopt run {paths[0]}")


@with_sea_options()
def run(
    file: Annotated[str, Argument(help="A study file, or a bundled study's name.")],
    trials: Trials = None,
    seed: Annotated[int | None, Option(min=0, help="Replaces the file's seed.")] = None,
    method: Annotated[str | None, Option(help="Replaces the file's search method.")] = None,
    name: Annotated[str | None, Option(help="Store it under this name, not the file's.")] = None,
    from_: Annotated[str | None, Option("--from", metavar="NAME", help="Start from this study's trials.")] = None,
    overwrite: Annotated[bool, Option("--overwrite", help="Replace a stored study of this name.")] = False,
    yes: Yes = False,
    store: Store = STORE,
    workers: Workers = 1,
    scheduler: Scheduler = None,
    timeout: Timeout = None,
    quiet: Quiet = False,
    format: As = Format.table,
    *,
    waves: dict[str, Any],
) -> None:
    """Run a study, or carry on with it."""
    from wecopt.store.location import open_store
    from wecopt.study_file.loading import as_study

    study = as_study(file)
    name = study.name if name is None else name
    if overwrite and not yes and name in open_store(store).names():
        confirm(f"Replace the stored study '{name}' and all its trials?")
    _fork_workers(workers)
    with _resumable(name, store):
        result = wecopt.run(
            study,
            store,
            name=name,
            trials=trials,
            seed=seed,
            method=method,
            waves=waves,
            from_=from_,
            overwrite=overwrite,
            workers=workers,
            scheduler=scheduler,
            timeout=timeout,
            progress=not quiet,
        )
    _conclude(result, format)


def resume(
    name: Name,
    trials: Trials = None,
    more: Annotated[int | None, Option(min=1, help="Add this many trials.")] = None,
    retry_failed: Annotated[bool, Option("--retry-failed", help="First score the failed trials again.")] = False,
    store: Store = STORE,
    workers: Workers = 1,
    scheduler: Scheduler = None,
    timeout: Timeout = None,
    quiet: Quiet = False,
    format: As = Format.table,
) -> None:
    """Carry on with a study from the store alone."""

    _fork_workers(workers)
    with _resumable(name, store):
        result = wecopt.resume(
            name,
            store,
            trials=trials,
            more=more,
            retry_failed=retry_failed,
            workers=workers,
            scheduler=scheduler,
            timeout=timeout,
            progress=not quiet,
        )
    _conclude(result, format)


def shell_command(words: list[str], platform: str = sys.platform) -> str:
    """The words as one line to paste. Of quotes, cmd.exe and PowerShell share only the double."""
    if platform != "win32":
        return shlex.join(words)
    return " ".join(
        word if re.fullmatch(r"[\w./:\\-]+", word) else '"' + word.replace('"', '""') + '"' for word in words
    )


def _fork_workers(count: int) -> None:
    if count > 1 and cli.owns_process:
        from wecopt.executors.forks import fork_spares

        fork_spares(count)


def _conclude(result: "Result", format: Format) -> None:
    if result.front or not result.stopped:
        print_best(result, result.best, format)
    if result.stopped:  # The runner has said why.
        raise SystemExit(2)


@contextmanager
def _resumable(name: str, store: str) -> Iterator[None]:
    try:
        yield
    except KeyboardInterrupt:
        from wecopt.store.location import open_store

        words = ["wecopt", "resume", name] + ["--store", str(open_store(store))] * (store != STORE)
        note(f"Stopped. Every finished trial is stored. Carry on with: {shell_command(words)}")
        raise SystemExit(130) from None
