"""What the user says of a file, where the file itself leaves it open."""

from dataclasses import dataclass, field
from typing import Literal

from hangarplan.inputs.reading.mapping import ColumnMapping


@dataclass(frozen=True)
class Dialect:
    """The values of the flags --date-order, --decimal, --encoding, --column and --mapping."""

    date_order: Literal["dmy", "mdy"] | None = None
    decimal: Literal["point", "comma"] | None = None
    encoding: str | None = None
    mapping: ColumnMapping = field(default_factory=ColumnMapping)


NO_OPTIONS = Dialect()
