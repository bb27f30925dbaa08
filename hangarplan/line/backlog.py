"""The model's later nights, in which work is only hours of a skill that fall due on a day."""

from collections import defaultdict
from collections.abc import Sequence

from hangarplan.line.horizon import BUCKETS, Horizon
from hangarplan.line.night import Night, Task
from hangarplan.line.programme import Programme, Terms


class Backlog:
    def __init__(self, programme: Programme, night: Night, horizon: Horizon) -> None:
        self._programme, self._night, self._horizon = programme, night, horizon
        # By skill, due day, and whether it is critical where that changes its value.
        self._hours: dict[tuple[int, int, bool], Terms] = defaultdict(list)

    def add(self, task: Task, due: int, column: int) -> None:
        due = min(due, self._horizon.nights - 1 + BUCKETS)
        for skill, hours in enumerate(task.hours):
            if hours:
                beyond = due >= self._horizon.nights
                self._hours[skill, due, task.critical and beyond].append((column, hours))

    def close(self, labour: Sequence[Sequence[Terms]]) -> list[int]:
        """Add its use to `labour`, by night and skill. Gives the rows that price its hours."""
        programme, horizon, rows = self._programme, self._horizon, []
        hour, expected = self._night.prices.outsourced_hour, self._expected()
        for key in sorted(self._hours.keys() | expected.keys()):
            (skill, due, critical), ways = key, Terms()
            for number in range(1, min(due + 1, horizon.nights)):
                column = programme.column(hour * horizon.waiting(due, 1, number), float("inf"))
                labour[number][skill].append((column, 1.0))
                ways.append((column, -1.0))
            if due >= horizon.nights:
                share = horizon.values.share(critical, due - horizon.nights + 1)
                share += horizon.waiting(due, 1, horizon.nights) * (share > 0)
                ways.append((programme.column(hour * share, float("inf")), -1.0))
            elif expected[key]:
                ways.append((programme.column(hour * horizon.discount(due), expected[key]), -1.0))
            rows.append(programme.row(self._hours[key] + ways, high=-expected[key]))
        return rows

    def _expected(self) -> dict[tuple[int, int, bool], float]:
        """The tasks that are forecast to come up within the horizon, as normal ones."""
        night, nights = self._night, self._horizon.nights
        found: dict[tuple[int, int, bool], float] = defaultdict(float)
        for known in range(1, nights):
            for due, hours in enumerate(night.forecast, known):
                for skill, each in enumerate(hours):
                    if each and not (night.ends and due >= night.days):
                        found[skill, min(due, nights - 1 + BUCKETS), False] += each
        return found
