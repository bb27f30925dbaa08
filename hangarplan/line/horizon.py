"""How far a model looks, in how much detail, and what it charges for the work that it leaves."""

from dataclasses import dataclass, field, replace

BUCKETS = 4  # of days left before the deadline: 1, 2, 3, and more
LARGE_FLEET = 60  # above which a model has less detail
Shares = tuple[float, ...]

# Waiting must stay the cheaper, or a task is outsourced early only to shorten the queue.
_DISCOUNT, _WAITING = 0.01, 0.005


@dataclass(frozen=True)
class ValueFunction:
    """The cost of leaving an hour's work open, by days left, in hours of outsourcing."""

    normal: Shares = (0.0,) * BUCKETS
    critical: Shares = (0.0,) * BUCKETS

    def share(self, critical: bool, days_left: int) -> float:
        return (self.critical if critical else self.normal)[min(days_left, BUCKETS) - 1]


@dataclass(frozen=True)
class Horizon:
    """Counts of nights from tonight. Each kind of detail ends no later than the next."""

    timed: int = 1  # with lines of flight and ground windows
    placed: int = 1  # with single tasks, and places in the base
    nights: int = 1  # with a total of labour for each skill
    values: ValueFunction = field(default_factory=ValueFunction)  # of the work that is left
    # A policy breaks ties: for the earliest deadline, for keeping lines flown, for paying late.
    # A bound must not.
    breaks_ties: bool = True
    # After tonight, a task needs a place only this near its deadline. Less is a relaxation.
    linked: int = 1_000
    hourly: int = 1_000  # of the timed nights, those with labour by the hour

    def within(self, days: int) -> "Horizon":
        timed, placed, nights = (min(n, days) for n in (self.timed, self.placed, self.nights))
        return replace(self, timed=timed, placed=placed, nights=nights)

    def discount(self, night: int) -> float:
        """What is paid later may turn out not to be needed."""
        return 1 - _DISCOUNT * night if self.breaks_ties else 1.0

    def waiting(self, due: int, first: int, until: int) -> float:
        """The charge for an hour's work that waits through nights `first` to `until` - 1."""
        if not self.breaks_ties or self.nights == 1:
            return 0.0
        return sum(_WAITING * (due - night) ** -0.5 for night in range(first, min(until, due)))
