"""The sheets of a spreadsheet file, found by name and read when asked for."""

from collections.abc import Iterator
from contextlib import contextmanager
from datetime import date
from typing import Protocol

from hangarplan.common.errors import InputError
from hangarplan.common.wording import LONG_LIST, listed
from hangarplan.inputs.reading import ods, xlsx
from hangarplan.inputs.reading.archive import Archive
from hangarplan.inputs.reading.decoding import refuse_other_formats
from hangarplan.inputs.reading.sheets import Sheet
from hangarplan.inputs.reading.sizes import collector_paused
from hangarplan.inputs.reading.source import Source
from hangarplan.inputs.reading.words import name_key

# A file of each format begins with these bytes.
_ZIP = b"PK\x03\x04"
_XLS = b"\xd0\xcf\x11\xe0"


class _Format(Protocol):
    """What the reader of each file format offers."""

    names: list[str]
    date_zero: date

    def rows(self, name: str) -> list[list[object]]: ...


def is_workbook(source: Source) -> bool:
    """Tell by its content whether a file is a zip archive or .xls, as names are often wrong."""
    return source.content.startswith((_ZIP, _XLS))


class Workbook:
    """An .xlsx, .xls or .ods file. `names` are its sheets."""

    def __init__(self, source: Source) -> None:
        self.file = source.name
        self._dialect = source.dialect
        if not is_workbook(source):
            refuse_other_formats(source)
            raise InputError(f"{self.file}: this is not a workbook (.xlsx, .xls or .ods)")
        with self._reading():
            self._book = _open(source)
        self.names = self._book.names

    def __contains__(self, name: str) -> bool:
        return name_key(name) in map(name_key, self.names)

    def sheet(self, name: str) -> Sheet:
        """Read the one sheet with this name, in any case and punctuation."""
        found = [other for other in self.names if name_key(other) == name_key(name)]
        if not found:
            raise self.missing(name)
        if len(found) > 1:
            raise InputError(
                f"{self.file}: {listed(map(repr, found), LONG_LIST)} could each be sheet {name}"
            )
        return self.sheet_named_exactly(found[0])

    def missing(self, name: str) -> InputError:
        """Return the error for a sheet that is needed and is not there."""
        return InputError(
            f"{self.file}: there is no sheet {name}, only {listed(self.names, LONG_LIST)}"
        )

    def sheet_named_exactly(self, name: str) -> Sheet:
        """Read the sheet whose name is exactly this one of `names`."""
        with self._reading():
            rows = self._book.rows(name)
        return Sheet(self.file, name, rows, dialect=self._dialect, date_zero=self._book.date_zero)

    @contextmanager
    def _reading(self) -> Iterator[None]:
        try:
            with collector_paused():
                yield
        except (InputError, KeyboardInterrupt, SystemExit):
            raise
        except BaseException as error:  # A panic in calamine's Rust is no Exception.
            raise InputError(
                f"{self.file}: the workbook is damaged, locked by a password or of another "
                f"format ({str(error) or type(error).__name__})"
            ) from error


def _open(source: Source) -> _Format:
    if source.content.startswith(_XLS):
        from hangarplan.inputs.reading.xls import Xls

        return Xls(source)
    archive = Archive(source)
    if ods.CONTENT in archive:
        return ods.Ods(archive)
    if xlsx.WORKBOOK in archive and "xl/workbook.bin" not in archive:
        return xlsx.Xlsx(archive, source.content)
    raise InputError(
        f"{source.name}: this is a zip archive, but no .xlsx or .ods workbook; "
        "unpack it, or save it as .xlsx"
    )
