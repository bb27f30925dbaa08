from dataclasses import dataclass
from pathlib import Path

import pytest

from tests.release.plain import read_json
from tests.release.store_fixtures import unpack


@dataclass
class Stored:
    """One release's fixtures, each unpacked when it is first asked for."""

    release: Path
    root: Path

    def folder(self, name):
        if not (self.root / name).exists():
            unpack(self.release, name, self.root)
        return self.root / name

    def input(self, name):
        return self.folder("inputs") / name

    def answers(self, name):
        """Return what that release's API answered as it made the fixture."""
        return read_json(self.folder(name).with_suffix(".json"))


@pytest.fixture
def stored(release, tmp_path):
    return Stored(release, tmp_path / "stored")
