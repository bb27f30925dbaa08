"""The two policies that do not look ahead: one starts checks late, and the other early."""

from hangarplan.solvers.daily.actions import Actions
from hangarplan.solvers.daily.guard import guarded
from hangarplan.solvers.daily.policy import Decision, Morning, PolicyContext
from hangarplan.solvers.daily.queues import thresholds_of
from hangarplan.solvers.daily.tables import daily_tables


class Myopic:
    """Starts each check at the last moment, and buys whatever slots that takes."""

    def __init__(self, context: PolicyContext) -> None:
        self._daily = daily_tables(context.problem, context.uncertainty)

    def decide(self, morning: Morning) -> Decision:
        """Return only the starts that cannot wait."""
        return guarded(self._daily, morning, Decision.nothing(len(morning.states)))


class Thrifty:
    """Uses every slot as soon as an aircraft is near enough to its limit."""

    def __init__(self, context: PolicyContext) -> None:
        daily = daily_tables(context.problem, context.uncertainty)
        self._actions = Actions(daily, thresholds_of(context.parameters))

    def decide(self, morning: Morning) -> Decision:
        """Return the action with the most starts."""
        return self._actions.open_on(morning)[-1]
