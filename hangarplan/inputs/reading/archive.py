"""The zip archive of an .xlsx or .ods file, unpacked a little at a time."""

import copy
import io
import zipfile
from collections.abc import Iterator

from hangarplan.common.errors import InputError
from hangarplan.inputs.reading.sizes import MAX_UNPACKED, unpacks_too_far
from hangarplan.inputs.reading.source import Source

# This many bytes are unpacked at a time.
_CHUNK = 2**20
# An XML element that is longer than this is cut in two, so that memory stays bounded.
_LONGEST_ELEMENT = 16 * _CHUNK
# zipfile makes an object for each part as it opens the archive, so they are counted first.
_MOST_PARTS = 20_000
# Each entry of a zip archive's directory begins with these bytes.
_DIRECTORY_ENTRY = b"PK\x01\x02"


class Archive:
    """The parts of a workbook, found by name whatever its case. No part can fill the memory."""

    def __init__(self, source: Source) -> None:
        self.file = source.name
        if source.content.count(_DIRECTORY_ENTRY) > _MOST_PARTS:
            raise InputError(f"{self.file}: the workbook has more than {_MOST_PARTS:,} parts")
        self._zip = zipfile.ZipFile(io.BytesIO(source.content))
        parts = self._zip.infolist()
        if sum(part.file_size for part in parts) > MAX_UNPACKED:
            raise unpacks_too_far(self.file)
        # Other methods cannot be unpacked in bounded steps, and no spreadsheet uses them.
        if {part.compress_type for part in parts} - {zipfile.ZIP_STORED, zipfile.ZIP_DEFLATED}:
            raise ValueError("it is packed by an unusual method")
        self._parts = {_key(part.filename): part for part in parts}
        if len(self._parts) < len(parts):
            raise ValueError("two of its parts have the same name")

    def __contains__(self, name: str) -> bool:
        return _key(name) in self._parts

    def size(self, name: str) -> int:
        """Return the unpacked size that a part declares, in bytes."""
        return self._parts[_key(name)].file_size

    def chunks(self, name: str) -> Iterator[bytes]:
        """Unpack a part in steps. A part that is larger than it declares is refused."""
        part = copy.copy(self._parts[_key(name)])
        left = part.file_size
        # zipfile would stop at the declared size, and so hide that there is more.
        part.file_size += 2 * _CHUNK
        with self._zip.open(part) as stream:
            while chunk := stream.read(_CHUNK):
                left -= len(chunk)
                if left < 0:
                    raise InputError(f"{self.file}: it unpacks to more than it declares")
                yield chunk

    def pieces(self, name: str, end: bytes) -> Iterator[bytes]:
        """Yield chunks that stop after an `end`, so that no element is cut in two."""
        rest = b""
        for chunk in self.chunks(name):
            whole, found, rest = (rest + chunk).rpartition(end)
            if found:
                yield whole + found
            elif len(rest) > _LONGEST_ELEMENT:
                yield rest
                rest = b""
        yield rest

    def read(self, name: str) -> bytes:
        """Return the whole of a part that describes the workbook, and so is small."""
        if self.size(name) > 2 * _LONGEST_ELEMENT:
            raise ValueError(f"its part {name} is too large")
        return b"".join(self.chunks(name))

    def check_sizes(self, *, but: list[str]) -> None:
        """Unpack each part but those named, to see that it is no larger than it declares."""
        for name in self._parts.keys() - set(map(_key, but)):
            for _ in self.chunks(name):
                pass


def _key(name: str) -> str:
    return name.replace("\\", "/").lower()
