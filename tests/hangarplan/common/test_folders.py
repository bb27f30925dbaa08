"""Saving, with the faults of real disks injected."""

import errno
import os
import subprocess
import sys
import tempfile
import time
from pathlib import Path

import pytest

from hangarplan import InputError
from hangarplan.common import folders
from hangarplan.common.drafts import new_draft
from hangarplan.common.folders import (
    KeptElsewhereWarning,
    NotSavedError,
    add_to_folder,
    check_free,
    write_folder,
)

FILES = {"schedule.csv": "tail\nQX-1\n", "input/fleet.csv": b"tail\n"}
KILLED_SAVE = """
import os, pathlib, sys
from hangarplan.common.folders import write_folder
pathlib.Path.rename = lambda *_: os._exit(9)
write_folder(sys.argv[1], {"schedule.csv": "tail"})
"""


@pytest.fixture(autouse=True)
def other_places(tmp_path, monkeypatch):
    monkeypatch.setattr(folders, "user_data_path", lambda *_, **__: tmp_path / "home")
    monkeypatch.setattr(tempfile, "tempdir", str(tmp_path / "temp"))
    monkeypatch.setattr(time, "sleep", lambda seconds: None)


@pytest.fixture
def runs(tmp_path):
    (tmp_path / "runs").mkdir()
    return tmp_path / "runs"


def refuse_renames(monkeypatch, is_refused):
    rename = Path.rename
    tries = []

    def refusing(source, target):
        tries.append(source)
        if is_refused(len(tries)):
            raise PermissionError(errno.EACCES, "Access is denied")
        return rename(source, target)

    monkeypatch.setattr(Path, "rename", refusing)


def fill_disks(monkeypatch, *disks):
    write_bytes = Path.write_bytes

    def write(path, content):
        if any(path.is_relative_to(disk) for disk in disks):
            write_bytes(path, content[:2])
            raise OSError(errno.ENOSPC, "No space left on device")
        return write_bytes(path, content)

    monkeypatch.setattr(Path, "write_bytes", write)


def is_whole(folder):
    return [(folder / name).read_bytes() for name in FILES] == [b"tail\nQX-1\n", b"tail\n"]


def names(folder):
    return sorted(path.name for path in folder.iterdir())


@pytest.mark.filterwarnings("error")
@pytest.mark.parametrize("exists", [False, True])
def test_a_refused_rename_is_tried_again(runs, monkeypatch, exists):
    if exists:
        (runs / "may").mkdir()
    refuse_renames(monkeypatch, lambda number: number <= 3)
    assert write_folder(runs / "may", FILES) == runs / "may"
    assert is_whole(runs / "may")
    assert (names(runs), names(runs / "may")) == (["may"], ["input", "schedule.csv"])


def test_a_result_that_cannot_be_renamed_is_kept_beside_its_folder(runs, monkeypatch):
    refuse_renames(monkeypatch, lambda number: True)
    for name in ("may-kept", "may-kept-2"):
        with pytest.warns(KeptElsewhereWarning, match=f"Access is denied.*{name}$"):
            assert is_whole(write_folder(runs / "may", FILES))
    assert names(runs) == ["may-kept", "may-kept-2"]


def test_the_users_empty_folder_is_never_left_half_full(runs, monkeypatch):
    refuse_renames(monkeypatch, lambda number: number > 1)
    with pytest.warns(KeptElsewhereWarning):
        assert is_whole(write_folder(runs, FILES))
    assert names(runs) == []


@pytest.mark.parametrize(
    ("full", "kept"),
    [(["runs"], "home/may-kept"), (["runs", "home"], "temp/hangarplan-may-kept")],
)
def test_a_full_disk_sends_the_result_to_another(tmp_path, runs, monkeypatch, full, kept):
    fill_disks(monkeypatch, *(tmp_path / name for name in full))
    with pytest.warns(KeptElsewhereWarning, match="No space"):
        assert write_folder(runs / "may", FILES) == tmp_path / kept
    assert is_whole(tmp_path / kept)
    assert names(runs) == []


def test_a_result_of_one_file_is_kept_if_its_name_was_taken_meanwhile(runs):
    taken = runs / "values.json"
    runs.mkdir(exist_ok=True)
    taken.write_text("theirs")
    with pytest.warns(KeptElsewhereWarning, match="already exists.*is kept in"):
        kept = folders.write_result_file(taken, b"ours")
    assert (taken.read_text(), kept.read_text()) == ("theirs", "ours")


def test_a_result_that_no_disk_takes_is_in_the_error(tmp_path, runs, monkeypatch):
    fill_disks(monkeypatch, tmp_path)
    with pytest.raises(NotSavedError, match="No space") as caught:
        write_folder(runs / "may", FILES)
    assert caught.value.files == FILES


def test_tables_that_cannot_be_added_are_kept_and_not_left_cut_short(tmp_path, runs, monkeypatch):
    fill_disks(monkeypatch, runs / "schedule.csv")
    with pytest.warns(KeptElsewhereWarning):
        add_to_folder(runs, FILES)
    assert is_whole(tmp_path / "runs-kept")
    assert names(runs) == ["input"]


@pytest.mark.parametrize("target", ["may", "."])
def test_the_draft_of_a_killed_save_is_cleared_away(runs, target):
    assert subprocess.run([sys.executable, "-c", KILLED_SAVE, runs / target]).returncode == 9
    assert list(runs.glob(".draft-*/schedule.csv"))
    check_free(runs / target)
    assert write_folder(runs / target, FILES) == runs / target
    assert not list(runs.glob(".draft-*"))


def test_a_draft_in_use_is_left_however_old(runs):
    with new_draft(runs) as draft:
        os.utime(draft, (0, 0))
        write_folder(runs / "may", FILES)
        assert draft.is_dir()


@pytest.mark.parametrize("lock", [None, b"another-machine\n"])
def test_a_draft_that_no_lock_speaks_for_is_cleared_only_when_old(runs, lock):
    draft = runs / f".draft-{'5e' * 16}"
    own = runs / ".draft-of-my-letter"
    draft.mkdir()
    own.mkdir()
    if lock:
        draft.with_suffix(".lock").write_bytes(lock)
    write_folder(runs / "may", FILES)
    assert draft.exists()
    os.utime(draft, (0, 0))
    os.utime(own, (0, 0))
    write_folder(runs / "june", FILES)
    assert names(runs) == [own.name, "june", "may"]


def test_a_folder_that_windows_denies_is_refused_at_the_first_try(runs, monkeypatch):
    tries = []

    def deny(*arguments, **_):
        tries.append(arguments)
        raise PermissionError(errno.EACCES, "Access is denied")

    # On Windows, `tempfile` takes this error for a name that is in use, and tries the next.
    monkeypatch.setattr(tempfile, "_mkstemp_inner", lambda *_: pytest.fail("tempfile was used"))
    monkeypatch.setattr(tempfile, "_O_TMPFILE_WORKS", False, raising=False)
    monkeypatch.setattr(Path, "open", deny)
    with pytest.raises(InputError, match="cannot be written: Access is denied"):
        check_free(runs / "may")
    assert len(tries) == 1


def test_a_folder_inside_a_file_is_refused(runs):
    (runs / "file").touch()
    with pytest.raises(InputError, match="is not a folder"):
        check_free(runs / "file" / "may")
