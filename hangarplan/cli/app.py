"""The list of commands, and how an error becomes a message and an exit status."""

import sys
from contextlib import suppress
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
from hangarplan.cli.output.streams import tolerant_streams
from hangarplan.cli.output.unsaved import results_kept_elsewhere, show_unsaved
from hangarplan.common.folders import NotSavedError
from hangarplan.common.shadowing import ShadowedPackageError, refuse_shadowed_packages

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
    with tolerant_streams(), results_kept_elsewhere() as messages:
        try:
            _run_command()
        except SystemExit:
            # A script must not go on as if the result were in the folder that it named.
            if messages:
                sys.exit(_FAILED)
            raise
        finally:
            for message in messages:
                err.print(f"Error: {message}", soft_wrap=True)


def _run_command() -> None:
    try:
        refuse_shadowed_packages()
        app(prog_name="hangarplan")
    except ShadowedPackageError as error:
        # `_fail` imports the engine, which cannot be done here.
        err.print(f"Error: {error}", soft_wrap=True)
        sys.exit(_FAILED)
    except NotSavedError as error:
        # Standard output may lead to the same full disk.
        with suppress(OSError):
            show_unsaved(error)
        _fail(error, _FAILED)
    except InputError as error:
        _fail(error, _BAD_INPUT)
    except (OSError, MemoryError) as error:
        # The workers may all have died, or the solver may have failed.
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
