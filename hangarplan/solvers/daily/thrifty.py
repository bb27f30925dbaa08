"""Every slot is used as soon as an aircraft is near enough to its limit."""

from hangarplan.solvers.daily.actions import Actions
from hangarplan.solvers.daily.policy import Decision, Morning, Setting
from hangarplan.solvers.daily.queues import scope_of
from hangarplan.solvers.daily.tables import daily_tables


class Thrifty:
    def __init__(self, setting: Setting) -> None:
        daily = daily_tables(setting.problem, setting.uncertainty)
        self._actions = Actions(daily, scope_of(setting.parameters))

    def decide(self, morning: Morning) -> Decision:
        return self._actions.open_on(morning)[-1]
