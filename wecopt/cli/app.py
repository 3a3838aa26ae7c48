"""The list of commands. Each loads what it needs only when it runs, so that `--help` is quick."""

from typing import Annotated

import typer

from wecopt.cli import (
    analysis_commands,
    control_command,
    design_commands,
    hull_command,
    paper_commands,
    picture_commands,
    run_commands,
    site_commands,
    store_commands,
    trial_commands,
)
from wecopt.common.errors import command_line
from wecopt.common.version import __version__

app = typer.Typer(
    add_completion=False,
    no_args_is_help=True,
    pretty_exceptions_enable=False,
    rich_markup_mode=None,
    context_settings={"help_option_names": ["-h", "--help"]},
)


def _version(asked: bool) -> None:
    if asked:
        print(f"wecopt {__version__}")
        raise typer.Exit


@app.callback()
def _root(
    context: typer.Context,
    version: Annotated[bool, typer.Option("--version", callback=_version, help="Show the version.")] = False,
) -> None:
    """Design wave energy converters. To begin: wecopt init starter, then wecopt run starter.toml."""
    context.with_resource(command_line())


for command in (
    paper_commands.table1,
    paper_commands.reproduce,
    design_commands.devices,
    design_commands.evaluate,
    run_commands.init,
    run_commands.run,
    run_commands.resume,
    store_commands.copy,
    store_commands.rename,
    store_commands.delete,
    trial_commands.list_,
    trial_commands.best,
    trial_commands.trials,
    trial_commands.optima,
    trial_commands.pareto,
    analysis_commands.compare,
    picture_commands.plot,
    picture_commands.report,
    picture_commands.dashboard,
    analysis_commands.sweep,
    analysis_commands.sensitivity,
    site_commands.site,
    hull_command.hull,
    site_commands.power_matrix,
    control_command.control,
):
    app.command(command.__name__.rstrip("_").replace("_", "-"), short_help=command.__doc__)(command)
