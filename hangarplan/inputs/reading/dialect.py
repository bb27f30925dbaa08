"""What the user says of a file, where the file itself leaves it open."""

from dataclasses import dataclass
from typing import Literal


@dataclass(frozen=True)
class Dialect:
    """The values of the flags --date-order, --decimal and --encoding."""

    date_order: Literal["dmy", "mdy"] | None = None
    decimal: Literal["point", "comma"] | None = None
    encoding: str | None = None


NO_OPTIONS = Dialect()
