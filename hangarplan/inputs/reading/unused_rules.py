"""Rules of a mapping that no table has used, which are most likely typing errors.

A case is loaded before its schedule or its tasks are read. So a rule is refused as soon as there
is evidence against it, and otherwise once no more tables will come.
"""

from collections.abc import Collection, Iterator, Sequence

from hangarplan.common.errors import InputError
from hangarplan.common.wording import LONG_LIST, listed
from hangarplan.inputs.reading.mapping import (
    IGNORE,
    ColumnMapping,
    ColumnRule,
    RowRule,
    SeenTable,
    same_header,
)
from hangarplan.inputs.reading.near_names import MISSPELT, likeness, nearest_clause
from hangarplan.inputs.reading.tables import Table
from hangarplan.inputs.reading.words import name_key

# These are the tables that most often come after a case.
_LATER_TABLES = ("schedule", "tasks")
# A case's tables share these names with a schedule or a task input.
_SHARED_NAMES = frozenset(
    map(
        name_key,
        (
            *("tail", "type", "check", "kind", "label", "start", "end", "date", "hours"),
            *("item", "description", "total_fh", "total_fc", "status_date"),
            *("due_date", "due_fh", "due_fc", "days_left", "fh_left", "fc_left"),
            *("last_date", "last_fh", "last_fc", "interval", "threshold", "remaining"),
        ),
    )
)


def verify_against_table(table: Table) -> None:
    """Record the rules that a table uses. Raise InputError for one that narrowly misses it."""
    seen = table.record_usage()
    if seen is None:
        return
    read = {name for _, name in table.read_columns}
    absent = [name for name in seen.names if name not in read]
    faults = []
    for rule in _unused(table.sheet.dialect.mapping):
        if isinstance(rule, RowRule):
            continue
        if not _has_name(seen, rule):
            is_misspelt = _has_header(seen, rule) and _is_near(rule.name, absent)
            if rule.table or is_misspelt:
                faults.append(_no_such_name(rule, [seen]))
        elif rule.from_flag:
            is_wanted = name_key(rule.name) in map(name_key, absent)
            if rule.table or (is_wanted and _is_near(rule.header, seen.unread)):
                faults.append(_no_such_header(rule, [seen]))
    if faults:
        raise InputError(*faults)


def verify_against_case(mapping: ColumnMapping, tables: Collection[str]) -> None:
    """Raise InputError for unused rules that seem meant for a case, which may have `tables`."""
    faults = []
    known = [*tables, *_LATER_TABLES]
    for rule in _unused(mapping):
        seen = _tables_of(rule, mapping)
        if rule.table and name_key(rule.table) not in map(name_key, known):
            if _is_near(rule.table, known):
                near = nearest_clause(rule.table, known)
                faults.append(f"{rule}: there is no table {rule.table}{near}")
        elif isinstance(rule, ColumnRule) and any(_has_header(each, rule) for each in seen):
            faults.append(_no_such_name(rule, [each for each in seen if _has_header(each, rule)]))
        elif _must_be_found(rule) and _is_meant_for(seen, rule):
            faults.append(_no_such_header(rule, seen))
    if faults:
        raise InputError(*faults)


def unmatched(mapping: ColumnMapping) -> list[str]:
    """Return a sentence on each rule that must find its header, and so far has not."""
    rules = filter(_must_be_found, _unused(mapping))
    return [_no_such_header(rule, _tables_of(rule, mapping)) for rule in rules]


def refuse_unmatched(mapping: ColumnMapping) -> None:
    """Raise InputError for the `unmatched` rules. A job calls this once it has read every table."""
    if faults := unmatched(mapping):
        raise InputError(*faults)


def _unused(mapping: ColumnMapping) -> Iterator[ColumnRule | RowRule]:
    rules: list[ColumnRule | RowRule] = [*mapping.columns, *mapping.rows]
    return (rule for rule in rules if rule not in mapping.usage.rules)


def _must_be_found(rule: ColumnRule | RowRule) -> bool:
    """Tell whether a rule speaks of the files at hand. A saved one may be for other exports."""
    return rule.from_flag if isinstance(rule, ColumnRule) else rule.table is None


def _tables_of(rule: ColumnRule | RowRule, mapping: ColumnMapping) -> list[SeenTable]:
    seen = mapping.usage.tables.values()
    return [each for each in seen if name_key(rule.table or each.table) == name_key(each.table)]


def _is_meant_for(seen: Sequence[SeenTable], rule: ColumnRule | RowRule) -> bool:
    """Tell whether a rule whose header was not found is for these tables, and no later one."""
    if isinstance(rule, RowRule) or rule.name == IGNORE:
        return any(_is_near(rule.header, each.unread) for each in seen)
    is_shared = name_key(rule.name) in _SHARED_NAMES
    return not is_shared and any(_has_name(each, rule) for each in seen)


def _has_header(seen: SeenTable, rule: ColumnRule) -> bool:
    return any(same_header(header, rule.header) for header in seen.headers)


def _has_name(seen: SeenTable, rule: ColumnRule) -> bool:
    return rule.name == IGNORE or name_key(rule.name) in map(name_key, seen.names)


def _is_near(text: str, choices: Collection[str]) -> bool:
    return any(likeness(text, choice) >= MISSPELT for choice in choices)


def _no_such_name(rule: ColumnRule, seen: Sequence[SeenTable]) -> str:
    names = [name for each in seen for name in each.names]
    choice = nearest_clause(rule.name, names) or f" (it has {listed(names, LONG_LIST)})"
    tables = listed(each.table for each in seen)
    return f"{rule}: the table {tables} has no name {rule.name}{choice}{_if_for_another(rule)}"


def _no_such_header(rule: ColumnRule | RowRule, seen: Sequence[SeenTable]) -> str:
    if not seen:
        return f"{rule}: no table {rule.table} was read"
    headers = [header for each in seen for header in each.headers]
    choice = nearest_clause(rule.header, headers) or f" (found: {listed(headers, LONG_LIST)})"
    places = listed(each.place for each in seen)
    return f"{rule}: there is no such header in {places}{choice}{_if_for_another(rule)}"


def _if_for_another(rule: ColumnRule | RowRule) -> str:
    if rule.table:
        return ""
    if isinstance(rule, RowRule) or not rule.from_flag:
        return ". If it is for another table, put it in a section that names that table"
    return f'. If it is for another table, name that: "{rule.header}=TABLE.{rule.meaning}"'
