"""All else that a release stored is still read: inputs, models, and the runs within folders."""

import hangarplan
from tests.release.plain import plain, read_json
from tests.release.recipes import LINE_EXPERIMENT, SCORING, tune_project
from tests.release.releases import each_release
from tests.release.values import changed_figures, changed_values, without


def assert_same_review(stored, path):
    now = plain(hangarplan.check(path))
    assert changed_figures(without(stored, "warnings"), now) == []


@each_release
def test_projects_load_as_they_did(stored):
    for name, answers in stored.answers("projects").items():
        path = stored.folder("projects") / name
        assert changed_values(without(answers["case"], "notes"), plain(hangarplan.load(path))) == []
        assert_same_review(answers["review"], path)
    assert_same_review(stored.answers("inputs")["review"], stored.input("project"))
    # The fleet table has no status date, so its counters are of the day on which it was written.
    start = stored.answers("projects")["template"]["case"]["start"]
    assert len(hangarplan.load(stored.folder("projects") / "template.csv", start=start).tails) == 10


@each_release
def test_the_runs_of_a_study_open_whole(stored):
    results = stored.answers("study")["results"]
    assert len(results) == 2
    for answers in results.values():
        (run_file,) = stored.folder("study").glob(f"{answers['folder']}/run.json")
        now = plain(hangarplan.open_run(run_file.parent))
        summary = without(answers["summary"], "format_version")
        assert changed_values(summary, now["summary"]) == []
        assert changed_values(answers["schedule"], now["schedule"]) == []
        assert now["case"]["tails"] == answers["case"]["tails"]


@each_release
def test_a_study_file_makes_the_same_variants(stored):
    study_file = stored.folder("study") / "study.toml"
    study = hangarplan.study(stored.input("project"), study_file, workers=1, **SCORING)
    answers = stored.answers("study")
    assert set(answers["table"]) <= set(study.table.columns)
    assert changed_values(answers["summary"]["prices"], study.summary["prices"]) == []
    for name, result in answers["results"].items():
        assert list(study.results[name].case.tails) == result["case"]["tails"]


@each_release
def test_a_sweep_resumes_and_keeps_its_points(stored):
    folder = stored.folder("sweep")
    table = stored.answers("sweep")["table"]
    for point in table["folder"]:
        summary = without(read_json(folder / point / "summary.json"), "format_version")
        assert changed_values(summary, hangarplan.open_run(folder / point).summary) == []
    sweep = tune_project(stored.input("project"), folder)
    assert sweep.missing == 0
    # The seconds are the same too, which shows that no point was planned again.
    assert changed_values(table, plain(sweep.table)) == []


@each_release
def test_stored_runs_differ_as_they_did(stored):
    difference = hangarplan.diff(stored.folder("run_all_checks"), stored.folder("run_replanned"))
    summary = without(read_json(stored.folder("diff") / "summary.json"), "format_version")
    assert summary["changes"]
    assert changed_figures(summary, difference.summary) == []


@each_release
def test_a_comparison_of_policies_gives_its_plan_again(stored):
    folder = stored.folder("simulation")
    simulation = hangarplan.simulate(
        folder / "input", "fixed", schedule=folder / "plan.csv", paths=2, workers=1, seed=3
    )
    fixed = read_json(folder / "summary.json")["policies"]["fixed"]
    now = simulation.summary["policies"]["fixed"]
    assert changed_figures(without(fixed, "intervals"), now) == []


@each_release
def test_a_tasks_folder_can_be_allocated_again_from_its_copies(stored):
    folder = stored.folder("tasks")
    allocation = hangarplan.allocate(
        folder / "input",
        folder / "schedule.csv",
        folder / "task_input.xlsx",
        urgent=folder / "urgent.csv",
        workers=1,
    )
    summary = read_json(folder / "summary.json")
    assert set(summary) <= set(allocation.summary)
    # These follow from the inputs, whatever the search finds.
    for key in ("packages", "overdue", "past_limit", "schedule"):
        assert changed_figures(summary[key], allocation.summary[key]) == []
    assert not allocation.shifts.empty


@each_release
def test_a_deep_q_model_makes_the_plan_that_it_made(stored):
    model = stored.folder("dqn_model")
    result = hangarplan.plan(stored.input("project"), method="dqn", model=model, **SCORING)
    assert changed_figures(stored.answers("run_dqn")["schedule"], plain(result.schedule)) == []


@each_release
def test_line_values_plan_a_stored_night_at_the_same_cost(stored):
    values = stored.folder("line_values") / "values.json"
    folder = stored.folder("line_plan")
    night = hangarplan.line_plan(folder / "input", policy="vfa-rh", values=values)
    summary = read_json(folder / "summary.json")
    for key in ("tomorrow", "aircraft", "lines", "aog", "cost"):
        assert changed_figures(summary[key], night.summary[key]) == []


@each_release
def test_the_distributions_of_a_line_simulation_give_the_same_paths(stored):
    folder = stored.folder("line_simulation")
    distributions = folder / "distributions.csv"
    experiment = hangarplan.line_experiment(**LINE_EXPERIMENT, distributions=distributions)
    simulation = hangarplan.line_simulate("airline", experiment, paths=2, workers=1)
    cost = read_json(folder / "summary.json")["policies"]["airline"]["cost"]
    assert changed_figures(cost, simulation.summary["policies"]["airline"]["cost"]) == []
