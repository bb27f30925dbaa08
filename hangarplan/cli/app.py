"""The commands, and how they end."""

import sys
from typing import Annotated

import typer

from hangarplan import InputError, __version__
from hangarplan.cli import (
    advise,
    check,
    evaluate,
    example,
    example_tasks,
    line,
    plan,
    projects,
    replan,
    serve,
    simulate,
    study,
    tasks,
    terminal,
    train,
    tune,
)

FAILED, BAD_INPUT = 1, 2
_FAULTS_SHOWN = 20

app = typer.Typer(add_completion=False, no_args_is_help=True, pretty_exceptions_enable=False)
for command in (
    plan.plan,
    replan.replan,
    replan.diff,
    evaluate.evaluate,
    serve.serve,
    advise.advise,
    simulate.simulate,
    study.study,
    tasks.tasks,
    check.check,
    tune.tune,
    train.train,
    plan.repeat,
    projects.template,
    projects.convert,
    example.example,
    example_tasks.example_tasks,
    example.demo,
):
    app.command()(command)
app.add_typer(line.app, name="line")


def _show_version(asked: bool) -> None:
    if asked:
        terminal.out.print(f"hangarplan {__version__}")
        raise typer.Exit


@app.callback()
def _hangarplan(
    version: Annotated[
        bool,
        typer.Option("--version", help="Show the version.", callback=_show_version, is_eager=True),
    ] = False,
) -> None:
    """Plan C-check calendars that waste few flight hours and hold under uncertainty."""


def main() -> None:
    try:
        app(prog_name="hangarplan")
    except InputError as error:
        _fail(error, BAD_INPUT)
    # A full disk, or workers that all died.
    except (OSError, MemoryError) as error:
        _fail(error, FAILED)


def _fail(error: Exception, status: int) -> None:
    from hangarplan.planning.validation.repeats import without_repeats

    faults = error.faults if isinstance(error, InputError) else [str(error) or "out of memory"]
    faults = without_repeats(faults)
    for fault in faults[:_FAULTS_SHOWN]:
        terminal.err.print(f"Error: {fault}", soft_wrap=True)
    if len(faults) > _FAULTS_SHOWN:
        terminal.err.print(
            f"And {len(faults) - _FAULTS_SHOWN} more: `hangarplan check` lists them."
        )
    sys.exit(status)
