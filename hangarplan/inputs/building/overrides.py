"""What a caller adds to a project when it builds the problem."""

from dataclasses import dataclass
from datetime import date

from hangarplan.common.defaults import INPUT, InputDefaults


@dataclass(frozen=True)
class Overrides:
    """What flags put in place of the input's settings. None leaves the input's own in force."""

    start: date | None = None
    end: date | None = None
    hangars: int | None = None
    a_slots: int | None = None
    # Every aircraft that stays in the fleet gets a programme of at least this many checks.
    min_checks: int = 0
    # If a covariance will replace the spread of flying, no note says that one was assumed.
    spread_given: bool = False
    events: tuple[str, ...] = ()
    pins: tuple[str, ...] = ()
    # This is the fleet's minimum yield, as a share of the C-check interval.
    min_share: float | None = None
    extra_slot_cost: float | None = None
    late_day_cost: float | None = None
    tolerance_cost: float | None = None
    allow_tolerance: bool = False
    # These count where both the flags and the input are silent. A stored run passes its own.
    defaults: InputDefaults = INPUT
