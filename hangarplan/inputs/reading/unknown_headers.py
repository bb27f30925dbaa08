"""The advice for a table that lacks columns: what it has, and a mapping that is ready to save."""

import json
from collections.abc import Mapping, Sequence

from hangarplan.common.wording import listed
from hangarplan.inputs.reading.mapping import IGNORE, ColumnMapping
from hangarplan.inputs.reading.near_names import likeness, nearest, nearest_clause

# The advice covers this many headers, as a sheet of another kind may have thousands.
_MOST_HEADERS = 60
# A header is suggested for a column that is not required only if it is this alike, out of 100.
_LIKELY = 65


def advice(
    missing: Sequence[str],
    headers: Sequence[str],
    unread: Sequence[str],
    absent: Mapping[str, Sequence[str]],
    mapping: ColumnMapping,
) -> str:
    """Return the lines that follow a refusal for the `missing` columns.

    `absent` has every column that the table may have and does not, with its other names.
    """
    unread = list(dict.fromkeys(unread))[:_MOST_HEADERS]
    lines = [f"Found: {listed(headers, _MOST_HEADERS)}."]
    for header in unread:
        lines += [
            f"In {rule}, this table has no name {rule.name}{nearest_clause(rule.name, absent)}."
            for rule in mapping.rules_for(header)[:1]
        ]
    if not unread:
        return "".join(f"\n  {line}" for line in lines)
    for name in missing:
        if near := nearest(name, unread, absent.get(name, ())):
            lines.append(f"Nearest to {name}: {listed(near)}.")
    lines += [
        'Say what a column is with --column "HEADER=NAME". Or check these guesses, save them as '
        "mapping.toml, and give --mapping mapping.toml:",
        *_mapping_lines(missing, unread, absent, mapping.table),
    ]
    return "".join(f"\n  {line}" for line in lines)


def _mapping_lines(
    missing: Sequence[str],
    unread: Sequence[str],
    absent: Mapping[str, Sequence[str]],
    table: str | None,
) -> list[str]:
    """Return a mapping file. What has no guess is a comment, so that nothing is ignored unseen."""
    guesses = _guesses(missing, unread, absent)
    lines = ["format_version = 1", f"[{table}.columns]" if table else "[columns]"]
    for header in unread:
        key = json.dumps(header, ensure_ascii=False)
        lines.append(
            f'{key} = "{guesses[header]}"' if header in guesses else f'# {key} = "{IGNORE}"'
        )
    return lines + [f'# "HEADER" = "{name}"' for name in missing if name not in guesses.values()]


def _guesses(
    missing: Sequence[str], unread: Sequence[str], absent: Mapping[str, Sequence[str]]
) -> dict[str, str]:
    """Pair headers with our names, the most alike first, and each at most once."""
    scores = {
        (header, name): max(likeness(spelling, header) for spelling in (name, *others))
        for name, others in absent.items()
        for header in unread
    }
    guesses: dict[str, str] = {}
    for header, name in sorted(scores, key=lambda pair: (-scores[pair], pair[1] not in missing)):
        is_free = header not in guesses and name not in guesses.values()
        if is_free and scores[header, name] >= _LIKELY:
            guesses[header] = name
    return guesses
