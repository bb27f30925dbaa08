"""What the user says that columns are, and which rows to take: --column and --mapping."""

from dataclasses import dataclass, field, replace
from typing import NamedTuple, Self

from hangarplan.inputs.reading.words import folded, name_key

# A column that is mapped to this name is not read, and nothing asks about it.
IGNORE = "ignore"


@dataclass(frozen=True)
class ColumnRule:
    """One of the user's headers, with our name for its column."""

    header: str
    name: str
    unit: str | None = None
    table: str | None = None  # None for every table that has both the header and the name
    # A flag speaks of the files at hand, so its header must be found. A file's need not be.
    from_flag: bool = False

    @property
    def meaning(self) -> str:
        """Return the name with its unit, as in "hours:minutes"."""
        return f"{self.name}:{self.unit}" if self.unit else self.name

    def __str__(self) -> str:
        table = f"{self.table}." if self.table else ""
        text = f'"{self.header}={table}{self.meaning}"'
        return f"--column {text}" if self.from_flag else f"the mapping's {text}"


@dataclass(frozen=True)
class RowRule:
    """The rows to take, or else to skip: those with one of some values under a header."""

    header: str
    values: tuple[str, ...]
    takes: bool
    table: str | None = None  # None for every table that has the header

    def __str__(self) -> str:
        return f'the mapping\'s rule for rows by "{self.header}"'


class SeenTable(NamedTuple):
    """A table that was read under a mapping."""

    table: str
    place: str
    headers: tuple[str, ...]
    unread: tuple[str, ...]
    names: tuple[str, ...]  # all the columns that such a table may have


@dataclass
class Usage:
    """What a mapping has met so far, from which a rule with a typing error is told."""

    rules: set[ColumnRule | RowRule] = field(default_factory=set)
    tables: dict[tuple[str, str], SeenTable] = field(default_factory=dict)


@dataclass(frozen=True)
class ColumnMapping:
    """The rules for columns and rows. Of two rules for one header, the later counts."""

    columns: tuple[ColumnRule, ...] = ()
    rows: tuple[RowRule, ...] = ()
    # This is the table that is being read, once `for_table` has named it.
    table: str | None = None
    usage: Usage = field(default_factory=Usage, compare=False, repr=False)

    def __bool__(self) -> bool:
        return bool(self.columns or self.rows)

    def for_table(self, table: str) -> Self:
        """Return the mapping without the rules that name another table."""
        tables = (None, name_key(table))

        def applies(rule: ColumnRule | RowRule) -> bool:
            return (rule.table and name_key(rule.table)) in tables

        columns = tuple(filter(applies, self.columns))
        return replace(self, columns=columns, rows=tuple(filter(applies, self.rows)), table=table)

    def rules_for(self, header: str) -> list[ColumnRule]:
        """Return a header's rules, the strongest first: flags, then those that name a table."""
        rules = [rule for rule in reversed(self.columns) if same_header(rule.header, header)]
        return sorted(rules, key=lambda rule: (not rule.from_flag, rule.table is None))

    def name_for(self, text: str) -> str | None:
        """Return our name for a key or a sheet, or IGNORE, or None if no rule speaks of it."""
        rules = self.rules_for(text)
        self.usage.rules.update(rules)
        return rules[0].name if rules else None


def same_header(one: str, other: str) -> bool:
    """Tell whether two headers are the same but for case and spaces."""
    return folded(one) == folded(other)
