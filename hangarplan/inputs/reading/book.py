"""The tables of one input, whether they are the sheets of a workbook or the files of a folder."""

from collections.abc import Callable, Sequence

from hangarplan.inputs.reading.sheets import Sheet
from hangarplan.inputs.reading.tables import OtherNames, Table

Finder = Callable[[Sheet], Table]


def finder(columns: OtherNames, required: Sequence[str], known: Sequence[str] = ()) -> Finder:
    optional = [name for name in columns if name not in required]
    return lambda sheet: Table(sheet, required, optional=optional, other_names=columns, known=known)
