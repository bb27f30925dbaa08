"""Uploaded inputs. Each has a folder of its own, named by a hash of its name and content."""

import hashlib
import re
import time
from contextlib import suppress
from pathlib import Path

from hangarplan.common.errors import InputError
from hangarplan.common.file_names import file_name, shown_name
from hangarplan.web.errors import HttpError
from hangarplan.web.store.folder import RunsFolder, iso_time
from hangarplan.web.store.state_files import StateFile, read_state, write_atomically, write_state

# The page knows the example by this name too, and says that its figures are invented.
_EXAMPLE_NAME = "generated-fleet.xlsx"
# An upload's id has this many hex digits.
_ID_LENGTH = 16
_ID = re.compile(f"[0-9a-f]{{{_ID_LENGTH}}}")


class Upload(StateFile):
    """What is known of an uploaded file. Its `name` is the user's, and may be any text."""

    id: str
    name: str
    modified: str

    def path(self, folder: RunsFolder) -> Path:
        """Return where the file is kept, under a name that is safe on any system."""
        return folder.state_path("inputs", self.id, file_name(self.name))

    def with_original_name(self, message: str, folder: RunsFolder) -> str:
        """Turn a message about the stored file into one about the file that the user sent."""
        stored_name = file_name(self.name)
        # A project.toml stands for its folder, so its messages name that.
        message = message.replace(f"{self.path(folder).parent}:", f"{stored_name}:")
        message = folder.without_paths(message)
        if message.startswith(stored_name):
            return self.name + message.removeprefix(stored_name)
        return message


def add_upload(folder: RunsFolder, name: str, content: bytes) -> Upload:
    """Store a file. The same content under the same name is kept only once."""
    name = shown_name(name)
    if not content:
        raise InputError(f"{name}: the file is empty")
    digest = hashlib.sha256(name.encode() + b"\0")
    digest.update(content)
    upload = Upload(id=digest.hexdigest()[:_ID_LENGTH], name=name, modified=iso_time(time.time()))
    write_atomically(upload.path(folder), content)
    write_state(_record_path(folder, upload.id), upload)
    return upload


def add_example(folder: RunsFolder) -> Upload:
    """Store a generated fleet as if it had been uploaded."""
    from hangarplan.inputs.generated.workbook import write_example

    with folder.scratch() as scratch:
        path = scratch / _EXAMPLE_NAME
        write_example(path)
        return add_upload(folder, _EXAMPLE_NAME, path.read_bytes())


def find_upload(folder: RunsFolder, upload_id: str) -> Upload:
    """Return an upload by its id, or raise a 404."""
    if _ID.fullmatch(upload_id):
        upload = read_state(_record_path(folder, upload_id), Upload, "an upload's name")
        if upload and upload.id == upload_id and upload.path(folder).is_file():
            return upload
    raise HttpError(404, "There is no such input: upload it again.")


def list_uploads(folder: RunsFolder) -> list[Upload]:
    """Return the uploads that are whole, newest first."""
    uploads = []
    for path in folder.state_path("inputs").glob("*.json"):
        with suppress(InputError, HttpError):
            uploads.append(find_upload(folder, path.stem))
    return sorted(uploads, key=lambda upload: upload.modified, reverse=True)


def _record_path(folder: RunsFolder, upload_id: str) -> Path:
    return folder.state_path("inputs", f"{upload_id}.json")
