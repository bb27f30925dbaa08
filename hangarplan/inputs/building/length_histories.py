"""The histories of check lengths that an input gives by label, to be used as they stand."""

import re
from collections import defaultdict
from collections.abc import Sequence
from dataclasses import dataclass

from hangarplan.common.errors import Faults
from hangarplan.inputs.labels import Label
from hangarplan.inputs.project.fleet_tables import LengthsRow
from hangarplan.inputs.reading.words import folded


@dataclass(frozen=True)
class LengthHistory:
    """Equally likely lengths, in working days, of one heavy check of some aircraft types."""

    types: frozenset[str]  # folded names
    kind: str
    label: Label
    lengths: tuple[int, ...]

    def covers(self, aircraft_type: str) -> bool:
        """Return whether the history is of this type, alone or among others."""
        return folded(aircraft_type) in self.types


class LengthHistories:
    """The table of lengths, searched by label. It is false if it has no heavy check."""

    def __init__(self, rows: Sequence[LengthsRow], faults: Faults) -> None:
        self._by_number: dict[int, list[LengthHistory]] = defaultdict(list)
        for row in rows:
            # The cell may list several types, or name one that has a slash in it.
            written = folded(row.type)
            types = frozenset([written, *re.split(r" ?[/,;] ?", written)])
            same_number = self._by_number[row.label.number]
            if any(
                other.label == row.label and other.kind == row.kind and other.types & types
                for other in same_number
            ):
                cause = (
                    f"label {row.label} has another row for this type; join the two, "
                    f"or store it as text if {row.label}0 is meant"
                )
                faults.add(row.error("label", cause))
            elif row.kind in ("C", "D"):
                same_number.append(LengthHistory(types, row.kind, row.label, row.lengths))

    def __bool__(self) -> bool:
        return any(self._by_number.values())

    def nearest(self, aircraft_type: str, kind: str, label: Label) -> LengthHistory | None:
        """Return the label's own history, or else the same check's in the nearest cycle."""

        def distance(history: LengthHistory) -> tuple[object, ...]:
            return (
                abs(history.label.cycle - label.cycle),
                not history.covers(aircraft_type),
                history.kind != kind,
                # Checks grow with age, so of two cycles equally near the later is the safer.
                -history.label.cycle,
                sorted(history.types),
            )

        return min(self._by_number[label.number], key=distance, default=None)
