"""The commands, and how they end."""

import sys
from typing import Annotated

import typer

from hangarplan import InputError, __version__
from hangarplan.cli import evaluate, example, plan, screen, tune

FAILED, BAD_INPUT = 1, 2

app = typer.Typer(add_completion=False, no_args_is_help=True, pretty_exceptions_enable=False)
for command in (
    plan.plan,
    evaluate.evaluate,
    tune.tune,
    plan.repeat,
    example.example,
    example.demo,
):
    app.command()(command)


def _show_version(asked: bool) -> None:
    if asked:
        screen.out.print(f"hangarplan {__version__}")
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
    screen.err.print(f"Error: {str(error) or 'out of memory'}", soft_wrap=True)
    sys.exit(status)
