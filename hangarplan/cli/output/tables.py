"""Printing a table of figures."""

from collections.abc import Sequence

from rich import box
from rich.table import Table

from hangarplan.cli.output.console import out


def show_table(header: Sequence[str], rows: Sequence[Sequence[str]]) -> None:
    """Print a table. Its first column names the rows, and the others are aligned as figures."""
    table = Table(box=box.SIMPLE_HEAD)
    for position, title in enumerate(header):
        table.add_column(title, justify="left" if position == 0 else "right", overflow="fold")
    for row in rows:
        table.add_row(*row)
    out.print(table)
