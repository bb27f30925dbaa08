"""A training's folder: the model, its learning curve, and how it fared."""

from hangarplan.common.csv_text import to_csv
from hangarplan.common.folders import REPORT_FILE, SUMMARY_FILE, Files, to_json
from hangarplan.inputs.case import LoadedCase
from hangarplan.reports.pages import render
from hangarplan.solvers.dqn.comparison import Results
from hangarplan.solvers.dqn.fitting import CurvePoint, Fit
from hangarplan.solvers.dqn.model import MODEL_FILE
from hangarplan.studies.training.learning_curve import learning_curves
from hangarplan.studies.training.summary import TrainingSummary
from hangarplan.studies.training.verdict import CHOICE_TITLES, training_verdict


def training_files(
    loaded: LoadedCase, fitted: Fit, held_out_results: Results, summary: TrainingSummary
) -> Files:
    """Return the content of a training's folder."""
    return {
        MODEL_FILE: fitted.model.to_bytes(),
        "learning-curve.csv": to_csv(CurvePoint._fields, fitted.curve),
        "held-out.csv": _held_out_csv(held_out_results),
        SUMMARY_FILE: to_json(summary.as_dict()),
        REPORT_FILE: render(
            __package__,
            "training.html",
            loaded=loaded,
            calendar=loaded.problem.calendar,
            summary=summary,
            verdict=training_verdict(summary.held_out),
            titles=CHOICE_TITLES,
            curves=learning_curves(fitted),
        ),
    }


def _held_out_csv(results: Results) -> str:
    """Return a row for each state, with the cost of each way of choosing."""
    by_state = zip(*results.values(), strict=True)
    rows = [
        [number, *(figures["cost"] for figures in plans)]
        for number, plans in enumerate(by_state, 1)
    ]
    return to_csv(["state", *results], rows)
