"""Plan robust heavy-maintenance calendars. Only the names exported here are public.

import hangarplan

case = hangarplan.load("fleet.xlsx", end="2030-12-31", hangars=3)
result = hangarplan.plan(case, seed=1)
result.summary["random"]["p_clean"]
result.save("runs/first")
"""

from importlib import import_module
from typing import TYPE_CHECKING

from hangarplan.common.errors import InputError
from hangarplan.common.progress import Progress
from hangarplan.common.shadowing import refuse_shadowed_packages as _refuse_shadowed_packages
from hangarplan.version import __version__

if TYPE_CHECKING:
    from hangarplan.inputs.case import Case, load
    from hangarplan.inputs.convert import convert, template
    from hangarplan.line.planning import LinePlan, line_plan
    from hangarplan.line.settings import line_experiment
    from hangarplan.line.simulating import LineSimulation, line_simulate
    from hangarplan.line.training import line_train
    from hangarplan.operations.advice.api import Advice, advise
    from hangarplan.operations.comparison.api import Simulation, simulate
    from hangarplan.planning.api import plan
    from hangarplan.planning.editing.draft import Draft
    from hangarplan.planning.evaluation import evaluate
    from hangarplan.planning.repeating import repeat
    from hangarplan.planning.replanning.api import replan
    from hangarplan.planning.replanning.compare import Difference, diff
    from hangarplan.planning.result import Result, open_run
    from hangarplan.planning.validation.checking import Review, check
    from hangarplan.studies.sweep.api import Sweep, tune
    from hangarplan.studies.training.api import Training, train
    from hangarplan.studies.whatif.api import Study, study
    from hangarplan.tasks.api import Allocation, allocate
else:
    # The engine takes a second to import, and `hangarplan --help` should not wait for it.
    _HOMES = {
        "Advice": "operations.advice.api",
        "advise": "operations.advice.api",
        "Allocation": "tasks.api",
        "allocate": "tasks.api",
        "Case": "inputs.case",
        "load": "inputs.case",
        "Difference": "planning.replanning.compare",
        "diff": "planning.replanning.compare",
        "Draft": "planning.editing.draft",
        "replan": "planning.replanning.api",
        "evaluate": "planning.evaluation",
        "line_experiment": "line.settings",
        "LinePlan": "line.planning",
        "line_plan": "line.planning",
        "LineSimulation": "line.simulating",
        "line_simulate": "line.simulating",
        "line_train": "line.training",
        "plan": "planning.api",
        "repeat": "planning.repeating",
        "convert": "inputs.convert",
        "template": "inputs.convert",
        "Result": "planning.result",
        "open_run": "planning.result",
        "Review": "planning.validation.checking",
        "check": "planning.validation.checking",
        "Simulation": "operations.comparison.api",
        "simulate": "operations.comparison.api",
        "Study": "studies.whatif.api",
        "study": "studies.whatif.api",
        "Training": "studies.training.api",
        "train": "studies.training.api",
        "Sweep": "studies.sweep.api",
        "tune": "studies.sweep.api",
    }

    def __getattr__(name: str) -> object:
        if name not in _HOMES:
            raise AttributeError(f"module 'hangarplan' has no attribute {name!r}")
        _refuse_shadowed_packages()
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
