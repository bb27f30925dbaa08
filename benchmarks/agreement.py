"""The simulator beside the referee, on the best-known schedules and on damaged ones."""

from collections.abc import Iterator

import numpy as np

from benchmarks.harness import print_table
from hangarplan.common.progress import unwatched
from hangarplan.common.settings import ScoringSettings
from hangarplan.inputs.case import loaded_case_of
from hangarplan.scoring.heavy import score
from tests import real_cases
from tests.shared import DATA, referee

CASES = {
    "2017-nominal": "planned",
    "2017-reliable": "history",
    "2019-nominal": "planned",
    "2019-reliable": "planned",
}
# Each schedule is damaged in this many ways, and scored on this many scenarios.
DAMAGED = 10
SCENARIOS = 10_000


def rows(name: str, durations: str) -> Iterator[tuple[object, ...]]:
    """Yield a table's rows that set our figures against the referee's."""
    loaded = loaded_case_of(real_cases.load(name[:4], durations=durations))
    case = real_cases.referee_case(name[:4])
    rng = np.random.default_rng(0)
    sound, _ = referee().read_schedule(DATA / "best-known" / f"{name}.csv", case)
    damaged = [real_cases.damaged(sound, case, rng) for _ in range(DAMAGED)]

    def ours(start_days: list[list[int]], scenarios: int) -> dict:
        scoring = ScoringSettings(scenarios=scenarios, seed=0)
        return score(loaded, start_days, scoring, unwatched, []).summary

    def equal(start_days: list[list[int]]) -> bool:
        theirs = real_cases.referee_outcomes(case, start_days, *referee().nominal(case, durations))
        return ours(start_days, 0)["nominal"] == referee().summary(theirs, loaded.count_from)

    for title, schedules in ((name, [sound]), (f"{name}, damaged", damaged)):
        drawn = referee().sample(case, SCENARIOS, 1, durations)
        theirs = real_cases.referee_outcomes(case, schedules[0], *drawn)
        random = ours(schedules[0], SCENARIOS)["random"]
        samples = {
            "p_clean": (theirs.late == 0) & (theirs.extra == 0),
            "late_days": theirs.late,
            "extra_slots": theirs.extra,
            "cost": theirs.cost,
        }
        errors = [
            abs(random[key] - values.mean()) / (max(values.std(), 0.01) * np.sqrt(2 / SCENARIOS))
            for key, values in samples.items()
        ]
        pairs = [f"{random[key]:,.4g} / {samples[key].mean():,.4g}" for key in list(samples)[:3]]
        yield (
            title,
            f"{sum(map(equal, schedules))} of {len(schedules)}",
            *pairs,
            f"{max(errors):.1f}",
        )


if __name__ == "__main__":
    header = "Schedule", "Nominal equal", "Clean", "Late days", "Extra slots", "Largest gap, σ"
    print_table(header, (row for case in CASES.items() for row in rows(*case)))
