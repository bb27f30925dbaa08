"""Each kind of run that a release stored opens whole, and can be worked on."""

import re

import hangarplan
from tests.release.plain import plain, read_json
from tests.release.recipes import SCORING
from tests.release.releases import each_fixture
from tests.release.values import changed_figures, changed_values, without

each_run = each_fixture("run_*")
# Only the search knows these, so a schedule that is scored again has none or its own.
OF_THE_SEARCH = ("search", "objective", "lower_bound", "gap", "reliability", "replan", "notes")


def numbers_in(text):
    return set(re.findall(r"\d+(?:[.,]\d+)*", text))


def content_of(answers):
    """Leave out the words that are written afresh on opening, and the folder's name."""
    content = without(answers, "verdict", "folder")
    content["case"] = without(answers["case"], "notes")
    content["summary"] = without(answers["summary"], "format_version")
    return content


def scores_of(summary):
    scores = without(summary, *OF_THE_SEARCH, "format_version")
    if "heavy" in scores:
        scores["heavy"] = without(scores["heavy"], *OF_THE_SEARCH)
    return scores


def contents(folder):
    return {path: path.read_bytes() for path in folder.rglob("*") if path.is_file()}


@each_run
def test_a_run_opens_whole(stored, name):
    folder = stored.folder(name)
    before = contents(folder)
    answers = stored.answers(name)
    result = hangarplan.open_run(folder)
    assert changed_values(content_of(answers), plain(result)) == []
    summary = without(read_json(folder / "summary.json"), "format_version")
    assert changed_values(summary, result.summary) == []
    # The verdict may be reworded, but not lose a figure.
    assert numbers_in(answers["verdict"]) <= numbers_in(result.verdict)
    assert contents(folder) == before


@each_run
def test_a_run_saved_again_keeps_its_figures_and_files(stored, name, tmp_path):
    folder = stored.folder(name)
    copy = hangarplan.open_run(folder).save(tmp_path / "copy")
    reopened = hangarplan.open_run(copy)
    assert changed_values(content_of(stored.answers(name)), plain(reopened)) == []
    files = [path.relative_to(folder) for path in contents(folder)]
    assert [file for file in files if not (copy / file).is_file()] == []
    settings = without(read_json(folder / "run.json"), "format_version", "hangarplan_version")
    assert changed_values(settings, read_json(copy / "run.json")) == []


@each_run
def test_a_run_scored_again_gives_its_figures(stored, name):
    result = hangarplan.open_run(stored.folder(name))
    again = hangarplan.evaluate(result.case, result, **SCORING)
    answers = stored.answers(name)
    assert changed_figures(scores_of(answers["summary"]), again.summary) == []
    assert changed_figures(answers["schedule"], plain(again.schedule)) == []


# A schedule that was only scored has no search to repeat.
@each_fixture("run_*", but=("run_draft", "run_evaluated"))
def test_a_run_can_be_repeated(stored, name):
    again = hangarplan.repeat(stored.folder(name), workers=1)
    answers = stored.answers(name)
    assert changed_values(content_of(answers)["case"], plain(again.case)) == []
    # A later search may find another plan, so only the settings are sure to be the same.
    assert again.summary["broken_rules"] == []
    assert again.summary["search"]["method"] == answers["summary"]["search"]["method"]
    assert set(answers["summary"]) <= set(again.summary)


@each_run
def test_a_run_can_be_replanned_and_compared(stored, name):
    folder = stored.folder(name)
    case = hangarplan.open_run(folder).case
    new = hangarplan.replan(case, folder, workers=1, **SCORING)
    assert new.summary["broken_rules"] == []
    assert len(hangarplan.diff(folder, new).changes) == len(new.changes)
    assert hangarplan.diff(folder, folder).changes.empty


@each_run
def test_a_run_can_be_edited(stored, name):
    answers = stored.answers(name)
    draft = hangarplan.Draft(stored.folder(name))
    starts = sorted(start[:10] for start in answers["schedule"]["start"])
    assert sorted(check["start"] for check in draft.board()["checks"]) == starts
    edited = draft.edited({"kind": "add_slots", "first": starts[0], "last": starts[0]})
    assert edited.effect(draft)["sentence"]


@each_run
def test_a_run_takes_tasks(stored, name, tmp_path):
    result = hangarplan.open_run(stored.folder(name))
    tasks = tmp_path / "tasks"
    tasks.mkdir()
    tail = result.schedule.query("check in ['C', 'D']")["tail"].iloc[0]
    due = result.case.end
    (tasks / "tasks.csv").write_text(f"tail,item,skill,hours,due_date\n{tail},1,GR1,2,{due}\n")
    (tasks / "technicians.csv").write_text("skill,heavy,light\nGR1,4,2\n")
    allocation = hangarplan.allocate(result.case, result.folder, tasks, method="wfd", workers=1)
    assert list(allocation.tasks["tail"]) == [tail]
