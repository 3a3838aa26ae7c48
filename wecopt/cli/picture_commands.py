"""Commands that draw a stored study."""

import sys
import threading
from pathlib import Path
from typing import Annotated

from typer import Option

import wecopt
from wecopt.cli.options import STORE, By, Image, Name, Store, Where
from wecopt.cli.output import note
from wecopt.cli.picture_files import default_output
from wecopt.cli.targets import note_ranking


def plot(
    name: Name,
    kind: Annotated[
        list[str] | None,
        Option(help="device, efficiency, motion, site, power-matrix, power-flow, pareto, parameters or convergence."),
    ] = None,
    output: Annotated[
        Path | None, Option("--output", "-o", help="A folder for a file each, or one .png, .svg or .pdf for all.")
    ] = None,
    format: Annotated[Image, Option(case_sensitive=False, help="The type of the files in a folder.")] = Image.png,
    where: Where = None,
    by: By = None,
    store: Store = STORE,
) -> None:
    """Draw a study's best design and its search, and print the files' paths."""
    from wecopt.analysis.chosen_design import ChosenDesign
    from wecopt.report.pictures import pictures, sheet
    from wecopt.report.style import save

    result = wecopt.load(name, store)
    painters = pictures(ChosenDesign(result, result.best_where(*where or [], by=by)), kind or [])
    note_ranking(result, where, by)
    if len(result.stored.trials) == 1:
        note("The study has one trial, so there is no search to see. Add more with 'wecopt resume --more N'.")
    if output and output.suffix and not output.is_dir():
        sheets = {output: painters}
    else:
        sheets = {default_output(output or store, result.name, f"-{k}.{format}"): {k: painters[k]} for k in painters}
    for path, contents in sheets.items():
        save(sheet(contents), path)
        print(path)


def report(
    name: Name,
    output: Annotated[Path | None, Option("--output", "-o", help="The file. Default: NAME.html in the store.")] = None,
    where: Where = None,
    by: By = None,
    store: Store = STORE,
) -> None:
    """Write one self-contained HTML page with the tables, pictures, warnings and definition."""

    result = wecopt.load(name, store)
    path = output if output and not output.is_dir() else default_output(output or store, result.name, ".html")
    print(result.report(path, where=where, by=by))
    note_ranking(result, where, by)


def dashboard(
    name: Name,
    port: Annotated[int, Option(min=0, max=65535, help="0 takes any free port.")] = 8080,
    store: Store = STORE,
) -> None:
    """Serve a copy of a study in optuna-dashboard on 127.0.0.1, until Ctrl-C."""
    import webbrowser

    from wecopt.report.dashboard import serve

    def announce(address: str) -> None:
        print(address, flush=True)
        note("Open that address in a browser. Ctrl-C stops the server.")
        if sys.stdout.isatty():
            threading.Thread(target=webbrowser.open, args=[address], daemon=True).start()

    serve(wecopt.load(name, store).stored, port, announce)
