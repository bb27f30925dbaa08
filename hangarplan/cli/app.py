"""The list of commands, and how an error becomes a message and an exit status."""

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
    train,
    tune,
)
from hangarplan.cli.output.console import err, out

# These are the exit statuses of a command that fails, and of one that is given bad input.
_FAILED = 1
_BAD_INPUT = 2
# A file of the wrong kind has a fault in every row, so only this many are printed.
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
        out.print(f"hangarplan {__version__}")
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
    """Run the command line. An error that is no bug of ours is printed with no traceback."""
    try:
        app(prog_name="hangarplan")
    except InputError as error:
        _fail(error, _BAD_INPUT)
    except (OSError, MemoryError) as error:
        # The disk may be full, or the workers may all have died.
        _fail(error, _FAILED)


def _fail(error: Exception, status: int) -> None:
    from hangarplan.planning.validation.repeats import without_repeats

    faults = error.faults if isinstance(error, InputError) else [str(error) or "out of memory"]
    faults = without_repeats(faults)
    for fault in faults[:_FAULTS_SHOWN]:
        err.print(f"Error: {fault}", soft_wrap=True)
    if len(faults) > _FAULTS_SHOWN:
        err.print(f"And {len(faults) - _FAULTS_SHOWN} more: `hangarplan check` lists them.")
    sys.exit(status)
