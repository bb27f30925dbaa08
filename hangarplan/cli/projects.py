"""The commands `template` and `convert`."""

from pathlib import Path
from typing import Annotated, Any, cast

from typer import Argument

import hangarplan
from hangarplan.cli import options
from hangarplan.cli.output import console


def template(
    path: Annotated[
        Path,
        Argument(metavar="PATH", help="A new .xlsx file or folder; or .csv for the fleet alone."),
    ],
) -> None:
    """Write a commented project of an invented airline, to fill in with your own."""
    written = hangarplan.template(path)
    console.out.print(
        f"Wrote {written}. Fill it in, and then run: hangarplan check {written}", soft_wrap=True
    )


def convert(
    input_file: options.Input,
    path: Annotated[Path, Argument(metavar="PATH", help="A new .xlsx file or folder.")],
    start: options.Start = None,
    columns: options.Columns = None,
    mapping: options.MappingFile = None,
    date_order: options.DateOrder = None,
    decimal: options.Decimal = None,
    encoding: options.Encoding = None,
) -> None:
    """Write an AIRMES workbook, or any other input, as a project with the same results."""
    written = hangarplan.convert(
        input_file,
        path,
        start=start,
        date_order=cast(Any, date_order),
        decimal=cast(Any, decimal),
        encoding=encoding,
        columns=columns,
        mapping=mapping,
    )
    console.out.print(f"Wrote {written}.", soft_wrap=True)
