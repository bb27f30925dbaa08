"""Store one of everything that this release writes, as an archive for each fixture.

python -m tests.release.store_fixtures tests/release/stored/VERSION
"""

import io
import sys
import tarfile
import tempfile
import zipfile
from pathlib import Path

import hangarplan
from tests.release.recipes import RECIPES, Workshop

SUFFIX = ".tar.xz"


def store(out):
    out.mkdir(parents=True, exist_ok=True)
    with tempfile.TemporaryDirectory() as scratch:
        shop = Workshop(Path(scratch))
        source = Path(hangarplan.__file__).parents[1]
        private = [scratch, f"{source}/", f"{Path.home()}/", sys.prefix]
        for name in RECIPES:
            folder = shop.folder(name)
            paths = [folder.with_suffix(".json"), folder, *sorted(folder.rglob("*"))]
            for path in filter(Path.is_file, paths):
                if found := [text for text in private if mentions(path.read_bytes(), text)]:
                    raise SystemExit(f"{path} names this machine: {found}")
            _archive(out / f"{name}{SUFFIX}", shop.root, paths)
            print(f"Stored {name}.", flush=True)


def mentions(content, text):
    """Tell whether a file holds a text, also inside a workbook or escaped as JSON."""
    if zipfile.is_zipfile(io.BytesIO(content)):
        with zipfile.ZipFile(io.BytesIO(content)) as book:
            return any(mentions(book.read(part), text) for part in book.namelist())
    return text.encode() in content or text.replace("\\", "\\\\").encode() in content


def _archive(path, root, members):
    # What a release stored is evidence, so an archive is never replaced.
    with tarfile.open(path, "x:xz") as archive:
        for member in members:
            name = member.relative_to(root).as_posix()
            archive.add(member, name, recursive=False, filter=_anonymous)


def _anonymous(member):
    return member.replace(uid=0, gid=0, uname="", gname="", mtime=0, deep=False)


def unpack(release, name, into):
    """Unpack a stored fixture, and return its folder."""
    with tarfile.open(release / f"{name}{SUFFIX}") as archive:
        archive.extractall(into, filter="data")
    return into / name


def stored_names(release):
    return sorted(path.name.removesuffix(SUFFIX) for path in release.glob(f"*{SUFFIX}"))


if __name__ == "__main__":
    store(Path(sys.argv[1]))
