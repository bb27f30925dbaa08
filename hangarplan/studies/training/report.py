"""A training's folder: the model, its learning curve, and how it fared."""

from typing import Any

from hangarplan.common.csv_text import to_csv
from hangarplan.common.folders import REPORT_FILE, SUMMARY_FILE, to_json
from hangarplan.inputs.case import Loaded
from hangarplan.solvers.dqn.comparison import Results
from hangarplan.solvers.dqn.fitting import Fit, Point
from hangarplan.solvers.dqn.model import MODEL_FILE
from hangarplan.studies.training.learning_curve import learning_curves

FORMAT_VERSION = 1
CURVE_FILE, HELD_OUT_FILE = "learning-curve.csv", "held-out.csv"
NAMES = {"dqn": "The model", "earliest_deadline": "Earliest deadline", "random": "Random"}
_RIVALS = {"earliest_deadline": "earliest-deadline choice", "random": "random choice"}


def training_files(
    loaded: Loaded, found: Fit, results: Results, summary: dict[str, Any]
) -> dict[str, bytes]:
    from hangarplan.reports.pages import render

    costs = zip(*([each["cost"] for each in states] for states in results.values()), strict=True)
    texts = {
        CURVE_FILE: to_csv(Point._fields, found.curve),
        HELD_OUT_FILE: to_csv(["state", *results], [(n, *row) for n, row in enumerate(costs, 1)]),
        SUMMARY_FILE: to_json(summary),
        REPORT_FILE: render(
            __package__,
            "training.html",
            loaded=loaded,
            calendar=loaded.problem.calendar,
            summary=summary,
            verdict=verdict(summary),
            names=NAMES,
            curves=learning_curves(found),
        ),
    }
    return {MODEL_FILE: found.model.to_bytes()} | {n: text.encode() for n, text in texts.items()}


def verdict(summary: dict[str, Any]) -> str:
    held_out, parts = summary["held_out"], []
    for name, difference in held_out["dqn_minus"].items():
        if difference["verdict"] == "unclear":
            parts.append(f"cannot be told from {_RIVALS[name]}")
            continue
        share = abs(difference["cost"]) / (held_out["means"][name]["cost"] or float("inf"))
        amount = f"{share:.1%}" if share >= 0.0005 else f"{abs(difference['cost']):,.1f} FH"
        way = "less" if difference["verdict"] == "cheaper" else "more"
        parts.append(f"costs {amount} {way} than {_RIVALS[name]}")
    return f"On {held_out['states']} held-out states, the model {', and '.join(parts)}."
