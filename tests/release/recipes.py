"""How to make one of everything that hangarplan writes, through its public surface alone.

A recipe writes the folder NAME. What it returns, the answers of the API, goes to NAME.json.
Seeds and generations are fixed and no clock stops a search, so the results repeat.
"""

import json
import shutil
from datetime import date, timedelta

import hangarplan
from tests.release import samples
from tests.release.driving import command, printed_json, serving
from tests.release.plain import plain

SCORING = {"seed": 3, "scenarios": 200}
SEARCH = {"runs": 1, "generations": 1, "workers": 1, **SCORING}
LINE_EXPERIMENT = {"aircraft": 4, "days": 3}
RECIPES = {}


class Workshop:
    """Makes each fixture in one folder, when it is first asked for."""

    def __init__(self, root):
        self.root = root

    def folder(self, name):
        out = self.root / name
        answers_file = self.root / f"{name}.json"
        if not answers_file.exists():
            # A recipe that failed may have left half a folder.
            shutil.rmtree(out, ignore_errors=True)
            answers = plain(RECIPES[name](self, out))
            answers_file.write_bytes(json.dumps(answers, indent=1).encode())
        return out

    def input(self, name):
        return self.folder("inputs") / name


def recipe(function):
    RECIPES[function.__name__] = function
    return function


@recipe
def inputs(shop, out):
    samples.write_samples(out)
    command("example", out / "airmes.xlsx", "--aircraft", 4, "--hangars", 1, "--years", 2)
    command("example-tasks", out / "project", out / "tasks.xlsx", "--rows", 40)
    command("line", "example", out / "night", "--aircraft", 6, "--tomorrow", "2030-01-22")
    return {
        "review": hangarplan.check(out / "project"),
        "printed": printed_json("check", out / "project"),
    }


@recipe
def projects(shop, out):
    out.mkdir()
    written = [
        hangarplan.template(out / "template"),
        hangarplan.template(out / "template.xlsx"),
        hangarplan.convert(shop.input("project"), out / "converted.xlsx"),
        hangarplan.convert(shop.input("airmes.xlsx"), out / "converted"),
    ]
    hangarplan.template(out / "template.csv")
    return {
        path.name: {"case": hangarplan.load(path), "review": hangarplan.check(path)}
        for path in written
    }


@recipe
def run_memetic(shop, out):
    """Plan a generated AIRMES workbook, with two runs and a look past the end."""
    search = SEARCH | {"runs": 2, "lookahead_days": 60}
    return hangarplan.plan(shop.input("airmes.xlsx"), **search, out=out)


@recipe
def run_nominal(shop, out):
    """Plan a project workbook with tolerance, which a shorter limit makes it use."""
    case = hangarplan.load(
        shop.folder("projects") / "converted.xlsx",
        allow_tolerance=True,
        events=["HP-101 limit_fh is 7200", "HP-101 limit_days is 900"],
    )
    return hangarplan.plan(case, nominal=True, **SEARCH, out=out)


@recipe
def run_paper(shop, out):
    """Plan a fleet table, with a covariance."""
    covariance = shop.input("covariance.csv")
    case = hangarplan.load(shop.input("fleet.csv"), end=samples.END, covariance=covariance)
    return hangarplan.plan(case, method="paper", **SEARCH | {"generations": 5}, out=out)


@recipe
def run_exact(shop, out):
    case = hangarplan.load(shop.input("fleet.csv"), end=samples.END)
    return hangarplan.plan(case, method="exact", nominal=True, **SEARCH, out=out)


@recipe
def run_dp(shop, out):
    case = hangarplan.load(shop.input("project"), end="2030-12-31")
    return hangarplan.plan(case, method="dp", workers=1, **SCORING, out=out)


@recipe
def run_dqn(shop, out):
    model = shop.folder("dqn_model")
    return hangarplan.plan(shop.input("project"), method="dqn", model=model, **SCORING, out=out)


@recipe
def run_all_checks(shop, out):
    """Plan a project folder's A-, B-, C- and D-checks."""
    return hangarplan.plan(shop.input("project"), checks="all", **SEARCH, out=out)


@recipe
def run_committed(shop, out):
    """Plan with events, a pin, commitments and named hangars."""
    case = hangarplan.load(
        shop.input("project"),
        hangars=2,
        events=["HP-105 overruns 2", "fleet flies +1%", "HP-106 joins 2030-02-04 like HP-101"],
        pins=["HP-101:1=2030-01-21"],
        min_share=0.6,
        commitments=shop.input("commitments.csv"),
        hangar_table=shop.input("hangars.csv"),
    )
    return hangarplan.plan(case, **SEARCH, out=out)


@recipe
def run_learned(shop, out):
    """Plan from a utilisation log and past checks, with a country's holidays."""
    case = hangarplan.load(
        shop.input("project"),
        log=shop.input("log.csv"),
        past_checks=shop.input("past_checks.csv"),
        durations="history",
        count_from="2030-03-01",
    )
    return hangarplan.plan(case, **SEARCH, out=out)


@recipe
def run_short(shop, out):
    """Plan a case that cannot meet its reliability, for the keys that say why."""
    case = hangarplan.load(
        shop.input("project"),
        end="2030-03-15",
        events="hangar closes 2030-01-07 to 2030-06-30",
        pins="HP-101:1=2030-01-28",
    )
    return hangarplan.plan(case, reliability=0.99, **SEARCH, out=out)


@recipe
def run_evaluated(shop, out):
    """Score a schedule that lacks its last heavy check and some A-checks, on more flying."""
    schedule = hangarplan.open_run(shop.folder("run_all_checks")).schedule
    last_heavy = schedule[schedule["check"].isin(["C", "D"])]["start"].max()
    case = hangarplan.load(shop.input("project"), events="fleet flies +3%")
    result = hangarplan.evaluate(case, schedule[schedule["start"] < last_heavy], **SCORING)
    result.save(out)
    return result


@recipe
def run_replanned(shop, out):
    previous = shop.folder("run_all_checks")
    events = ["HP-104 flies +20%"]
    project = shop.input("project")
    return hangarplan.replan(project, previous, events=events, freeze_days=7, **SEARCH, out=out)


@recipe
def run_draft(shop, out):
    """Save a draft with a move, a pin and a change of capacity."""
    draft = hangarplan.Draft(shop.folder("run_all_checks"))
    return draft.edited(*_edits(draft)).evaluate(out=out)


def _edits(draft):
    check = "HP-104:1"
    start = next(each["start"] for each in draft.board()["checks"] if each["id"] == check)
    day, _ = draft.nearest(check, date.fromisoformat(start) - timedelta(28))
    return [
        {"kind": "move", "check": check, "start": day.isoformat()},
        {"kind": "pin", "check": check},
        {"kind": "add_slots", "first": "2030-05-06", "last": "2030-05-10"},
        {"kind": "reserve_slots", "first": "2030-09-02", "last": "2030-09-06", "reason": "Audit"},
    ]


@recipe
def draft_views(shop, out):
    out.mkdir()
    draft = hangarplan.Draft(shop.folder("run_all_checks"))
    edited = draft.edited(*_edits(draft))
    return {
        "draft": edited,
        "board": edited.board(),
        "effect": edited.effect(draft),
        "heavy_check": edited.explain("HP-104:1"),
        "a_check": edited.explain("HP-101:A2"),
        "figures": edited.figures(),
    }


@recipe
def diff(shop, out):
    old = shop.folder("run_all_checks")
    new = shop.folder("run_replanned")
    return {"result": hangarplan.diff(old, new, out=out), "printed": printed_json("diff", old, new)}


@recipe
def study(shop, out):
    study_file = shop.input("study.toml")
    return hangarplan.study(shop.input("project"), study_file, workers=1, **SCORING, out=out)


def tune_project(project, out, reliabilities=(0.9,)):
    grid = {"alphas": [0.5, "mixed"], "scenario_sizes": [2, 3]}
    return hangarplan.tune(project, **grid, reliabilities=reliabilities, **SEARCH, out=out)


@recipe
def sweep(shop, out):
    return tune_project(shop.input("project"), out)


@recipe
def advice(shop, out):
    """Give advice, which is printed and never stored, and the other printed JSON."""
    out.mkdir()
    project = shop.input("project")
    run = shop.folder("run_all_checks")
    overdue = hangarplan.load(project, events="HP-102 a_limit_fh is 600")
    return {
        "month": hangarplan.advise(project, schedule=run, days=30, workers=1),
        "overdue": hangarplan.advise(overdue, policy="myopic", workers=1),
        "printed": printed_json("advise", project, "--schedule", run, "--workers", 1),
        "evaluate": printed_json("evaluate", project, run, "--scenarios", 50),
    }


@recipe
def simulation(shop, out):
    policies = ["myopic", "thrifty", "adp-d", "adp-ds", "fixed", "replan"]
    options = {"paths": 2, "samples": 3, "workers": 1, "seed": 3}
    schedule = shop.folder("run_all_checks")
    return hangarplan.simulate(
        shop.input("project"), policies, schedule=schedule, **options, out=out
    )


@recipe
def tasks(shop, out):
    return hangarplan.allocate(
        shop.input("project"),
        shop.folder("run_all_checks"),
        shop.input("tasks.xlsx"),
        urgent=shop.input("urgent.csv"),
        workers=1,
        out=out,
    )


@recipe
def dqn_model(shop, out):
    return hangarplan.train(shop.input("project"), episodes=3, seed=3, out=out)


@recipe
def line_values(shop, out):
    out.mkdir()
    experiment = hangarplan.line_experiment(**LINE_EXPERIMENT)
    return hangarplan.line_train(out / "values.json", experiment, rounds=1, workers=1)


@recipe
def line_plan(shop, out):
    values = shop.folder("line_values") / "values.json"
    return hangarplan.line_plan(shop.input("night"), policy="vfa-rh", values=values, out=out)


@recipe
def line_simulation(shop, out):
    experiment = hangarplan.line_experiment(**LINE_EXPERIMENT)
    policies = ["airline", "hvfa-rh", "pir"]
    return hangarplan.line_simulate(policies, experiment, paths=2, workers=1, out=out)


@recipe
def screen(shop, out):
    """Use every route, and leave a run with edits in force, one undone, tasks and a frontier."""
    run = "edited"
    answers = {}
    with serving(out) as server:
        fleet = server.upload(shop.folder("projects") / "converted.xlsx")
        task_list = server.upload(shop.input("tasks.xlsx"))
        answers["upload"] = fleet
        answers["example"] = server.post("inputs/example")
        answers["review"] = server.post(f"inputs/{fleet['id']}/review", {})
        search = {"runs": 1, "generations": 1, **SCORING}
        job = server.finish("plan", input=fleet["id"], checks="all", name=run, **search)
        answers["job"] = job
        answers["stop"] = server.post(f"jobs/{job['id']}/stop")
        answers["warm"] = server.post("warm", run=run)
        edits = _edits(hangarplan.Draft(out / run))
        answers["preview"] = server.post("preview", {"edit": edits[0], "snap": True}, run=run)
        answers["edits"] = [server.revise("edits", run, edit=edit) for edit in edits]
        server.revise("undo", run)
        answers["redo"] = server.revise("redo", run)
        answers["undo"] = server.revise("undo", run)
        server.finish("optimise", run=run, name="optimised")
        server.finish("frontier", run=run, reliabilities=[0.9], generations=1)
        server.finish("tasks", run=run, input=task_list["id"])
        server.finish("save", run=run, name="saved")
        answers["jobs"] = server.get("jobs")
        answers["refusal"] = server.client.get("/api/board", params={"run": "none"}).json()
        answers["views"] = screen_views(server)
    return answers


def screen_views(server):
    """Return all that the page reads of the screen's fixture. Nothing is changed."""
    run = "edited"
    listing = server.get("runs")
    # The lists come newest first, and the times are not the same in each making.
    for name in ("runs", "others"):
        listing[name].sort(key=lambda entry: entry["id"])
    return {
        "runs": listing,
        "inputs": sorted(server.get("inputs"), key=lambda entry: entry["name"]),
        "board": server.get("board", run=run),
        "saved": server.get("board", run="saved"),
        "optimised": server.get("board", run="optimised"),
        "revision": server.get("revision", run=run),
        "check": server.get("check", run=run, check="HP-104:1"),
        "tasks": server.get("tasks", run=run, check="HP-102:A1"),
        "figures": server.get("figures", run=run),
        "frontier": server.get("frontier", run=run),
        "compare": server.get("compare", old=run, new="saved"),
    }
