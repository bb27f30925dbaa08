"""Write surface.json, the public surface of this release, beside its stored fixtures.

python -m tests.release.store_surface tests/release/stored/VERSION
"""

import json
import sys
import tempfile
from pathlib import Path

from tests.release import surface
from tests.release.driving import serving
from tests.release.outlines import fixture_outline
from tests.release.store_fixtures import stored_names, unpack


def store(release):
    with tempfile.TemporaryDirectory() as scratch:
        with serving(Path(scratch, "runs")) as server:
            openapi = server.client.get("/openapi.json").json()
        sections = {
            "python": surface.python_calls(),
            "commands": surface.command_calls(surface.typer_app()),
            "routes": surface.route_calls(openapi),
            "answers": surface.route_answers(openapi),
        }
        for name in stored_names(release):
            sections[f"output {name}"] = fixture_outline(unpack(release, name, Path(scratch)))
    with (release / "surface.json").open("xb") as file:
        file.write(_one_entry_a_line(sections).encode())


def _one_entry_a_line(sections):
    """Lay the JSON out so that a search finds a whole entry, and the file stays short."""
    blocks = []
    for title, entries in sections.items():
        lines = [
            f"  {json.dumps(name)}: {json.dumps(entry, separators=(',', ':'))}"
            for name, entry in entries.items()
        ]
        blocks.append(f" {json.dumps(title)}: {{\n" + ",\n".join(lines) + "\n }")
    return "{\n" + ",\n".join(blocks) + "\n}\n"


if __name__ == "__main__":
    store(Path(sys.argv[1]))
