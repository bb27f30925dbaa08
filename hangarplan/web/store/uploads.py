"""Uploaded inputs. Each has a folder of its own, named by a hash."""

import hashlib
import re
import tempfile
import time
from contextlib import suppress
from pathlib import Path

from hangarplan.common.errors import InputError
from hangarplan.common.file_names import file_name, shown_name
from hangarplan.web import shapes
from hangarplan.web.answers import Refusal
from hangarplan.web.store import records
from hangarplan.web.store.folder import RunsFolder, iso_time

_EXAMPLE = "generated-fleet.xlsx"


class Upload(records.Record):
    id: str
    name: str
    modified: str

    def path(self, folder: RunsFolder) -> Path:
        return folder.state("inputs", self.id, file_name(self.name))

    def named_in(self, text: str, folder: RunsFolder) -> str:
        """A message about the stored file, as one about the user's."""
        text = text.replace(f"{self.path(folder).parent}:", f"{file_name(self.name)}:")
        before, found, after = folder.without_paths(text).partition(file_name(self.name))
        return self.name + after if found and not before else before + found + after

    def shown(self) -> shapes.Input:
        return shapes.Input(id=self.id, name=self.name, modified=self.modified)


def add_upload(folder: RunsFolder, name: str, content: bytes) -> Upload:
    """The same file under the same name is kept once."""
    name = shown_name(name)
    if not content:
        raise InputError(f"{name}: the file is empty")
    digest = hashlib.sha256(name.encode() + b"\0")
    digest.update(content)
    upload = Upload(id=digest.hexdigest()[:16], name=name, modified=iso_time(time.time()))
    records.write_bytes(upload.path(folder), content)
    records.write(folder.state("inputs", f"{upload.id}.json"), upload)
    return upload


def add_example(folder: RunsFolder) -> Upload:
    from hangarplan.inputs.example import write_example

    with scratch(folder) as place:
        write_example(path := Path(place, _EXAMPLE))
        return add_upload(folder, _EXAMPLE, path.read_bytes())


def scratch(folder: RunsFolder) -> "tempfile.TemporaryDirectory[str]":
    folder.state().mkdir(parents=True, exist_ok=True)
    return tempfile.TemporaryDirectory(prefix="scratch-", dir=folder.state())


def find_upload(folder: RunsFolder, name: str) -> Upload:
    if re.fullmatch(r"[0-9a-f]{16}", name):
        found = records.read(folder.state("inputs", f"{name}.json"), Upload, "an upload's name")
        if found and found.id == name and found.path(folder).is_file():
            return found
    raise Refusal(404, "There is no such input: upload it again.")


def list_uploads(folder: RunsFolder) -> list[Upload]:
    found = []
    for path in folder.state("inputs").glob("*.json"):
        with suppress(InputError, Refusal):
            found.append(find_upload(folder, path.stem))
    return sorted(found, key=lambda upload: upload.modified, reverse=True)
