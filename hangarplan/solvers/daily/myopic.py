"""Each check at the last moment, buying whatever slots that takes."""

from hangarplan.solvers.daily.guard import guarded
from hangarplan.solvers.daily.policy import Decision, Morning, Setting
from hangarplan.solvers.daily.tables import daily_tables


class Myopic:
    def __init__(self, setting: Setting) -> None:
        self._daily = daily_tables(setting.problem, setting.uncertainty)

    def decide(self, morning: Morning) -> Decision:
        return guarded(self._daily, morning, Decision.nothing(len(morning.states)))
