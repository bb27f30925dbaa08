"""Plan robust heavy-maintenance calendars. Only the names exported here are public.

import hangarplan

case = hangarplan.load("fleet.xlsx", end="2030-12-31", hangars=3)
result = hangarplan.plan(case, seed=1)
result.summary["random"]["p_clean"]
result.save("runs/first")
"""

from importlib import import_module
from typing import TYPE_CHECKING

from hangarplan.errors import InputError
from hangarplan.progress import Progress
from hangarplan.version import __version__

if TYPE_CHECKING:
    from hangarplan.advice.advising import Advice, advise
    from hangarplan.allocating import Allocation, allocate
    from hangarplan.case import Case, load
    from hangarplan.comparing import Difference, diff
    from hangarplan.drafting.draft import Draft
    from hangarplan.evaluation import evaluate
    from hangarplan.line.planning import LinePlan, line_plan
    from hangarplan.line.settings import line_experiment
    from hangarplan.line.simulating import LineSimulation, line_simulate
    from hangarplan.line.training import line_train
    from hangarplan.planning import plan, repeat
    from hangarplan.projects import convert, template
    from hangarplan.replanning import replan
    from hangarplan.result import Result, open_run
    from hangarplan.review.checking import Review, check
    from hangarplan.simulation.simulating import Simulation, simulate
    from hangarplan.studies.studying import Study, study
    from hangarplan.training import Training, train
    from hangarplan.tuning import Sweep, tune
else:
    # The engine takes a second to import, and `hangarplan --help` should not wait for it.
    _HOMES = {
        "Advice": "advice.advising",
        "advise": "advice.advising",
        "Allocation": "allocating",
        "allocate": "allocating",
        "Case": "case",
        "load": "case",
        "Difference": "comparing",
        "diff": "comparing",
        "Draft": "drafting.draft",
        "replan": "replanning",
        "evaluate": "evaluation",
        "line_experiment": "line.settings",
        "LinePlan": "line.planning",
        "line_plan": "line.planning",
        "LineSimulation": "line.simulating",
        "line_simulate": "line.simulating",
        "line_train": "line.training",
        "plan": "planning",
        "repeat": "planning",
        "convert": "projects",
        "template": "projects",
        "Result": "result",
        "open_run": "result",
        "Review": "review.checking",
        "check": "review.checking",
        "Simulation": "simulation.simulating",
        "simulate": "simulation.simulating",
        "Study": "studies.studying",
        "study": "studies.studying",
        "Training": "training",
        "train": "training",
        "Sweep": "tuning",
        "tune": "tuning",
    }

    def __getattr__(name: str) -> object:
        if name not in _HOMES:
            raise AttributeError(f"module 'hangarplan' has no attribute {name!r}")
        return getattr(import_module(f"hangarplan.{_HOMES[name]}"), name)

    def __dir__() -> list[str]:
        return __all__


__all__ = [
    "Advice",
    "Allocation",
    "Case",
    "Difference",
    "Draft",
    "InputError",
    "LinePlan",
    "LineSimulation",
    "Progress",
    "Result",
    "Review",
    "Simulation",
    "Study",
    "Sweep",
    "Training",
    "__version__",
    "advise",
    "allocate",
    "check",
    "convert",
    "diff",
    "evaluate",
    "line_experiment",
    "line_plan",
    "line_simulate",
    "line_train",
    "load",
    "open_run",
    "plan",
    "repeat",
    "replan",
    "simulate",
    "study",
    "template",
    "train",
    "tune",
]
