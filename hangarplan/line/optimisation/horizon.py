"""How far a model looks, in how much detail, and what it charges for the work that it leaves."""

from dataclasses import dataclass, field, replace

# Open work is valued by the days that it has left before its deadline: 1, 2, 3, or more.
DAYS_LEFT_CLASSES = 4
# A fleet of more aircraft than this gets a model with less detail.
LARGE_FLEET = 60

# A cost counts this much less for each night that it is put off.
_NIGHTLY_DISCOUNT = 0.01
# An hour's work pays at most this share of an outsourced hour for each night that it waits. That
# must stay below the discount, or a task is outsourced early only to shorten the queue.
_NIGHTLY_WAITING_CHARGE = 0.005
# No horizon has this many nights.
_ALL_NIGHTS = 1_000


@dataclass(frozen=True)
class ValueFunction:
    """The cost of leaving an hour's work open, in outsourced hours, by the days that are left."""

    normal: tuple[float, ...] = (0.0,) * DAYS_LEFT_CLASSES
    critical: tuple[float, ...] = (0.0,) * DAYS_LEFT_CLASSES

    def cost_of_hour(self, critical: bool, days_left: int) -> float:
        """Return the cost of one open hour that has a day or more left, in outsourced hours."""
        costs = self.critical if critical else self.normal
        return costs[min(days_left, DAYS_LEFT_CLASSES) - 1]


@dataclass(frozen=True)
class Horizon:
    """How many nights, from tonight, a model holds in each kind of detail.

    Attributes:
        timed_nights: The nights with lines of flight and ground windows.
        task_nights: The nights with single tasks and places in the base. They are no fewer.
        nights: All the nights of the model. Each has at least a total of labour for each skill.
        value_function: The cost of the work that is still open after the last night.
        breaks_ties: Whether small charges favour the earliest deadline, keeping lines flown and
            paying late. A policy breaks ties in this way, and a bound must not.
        linked_nights: After tonight, a task needs a place in the base only in this many nights
            up to its deadline. Fewer than all is a relaxation.
        hourly_nights: Of the timed nights, this many have labour by the hour.
    """

    timed_nights: int = 1
    task_nights: int = 1
    nights: int = 1
    value_function: ValueFunction = field(default_factory=ValueFunction)
    breaks_ties: bool = True
    linked_nights: int = _ALL_NIGHTS
    hourly_nights: int = _ALL_NIGHTS

    def cut_to(self, days: int) -> "Horizon":
        """Return a horizon that looks no further than the days for which there is a timetable."""
        return replace(
            self,
            timed_nights=min(self.timed_nights, days),
            task_nights=min(self.task_nights, days),
            nights=min(self.nights, days),
        )

    def days_left_at_end(self, deadline: int) -> int:
        """Return the days that a task has left after the last night: below 1, it has none."""
        return deadline - self.nights + 1

    def discount(self, night_index: int) -> float:
        """Return the weight of a cost in a later night, which may turn out not to be needed."""
        return 1 - _NIGHTLY_DISCOUNT * night_index if self.breaks_ties else 1.0

    def waiting_charge(self, deadline: int, first: int, until: int) -> float:
        """Return the charge for an hour's work that waits through nights `first` to `until` - 1.

        It is in outsourced hours, and a night's part of it grows as the deadline nears.
        """
        if not self.breaks_ties or self.nights == 1:
            return 0.0
        nights = range(first, min(until, deadline))
        return sum(_NIGHTLY_WAITING_CHARGE * (deadline - night) ** -0.5 for night in nights)
