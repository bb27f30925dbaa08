"""Noticing a user's file that Python would import in place of one of the engine's packages."""

import sys
from functools import cache
from importlib.util import find_spec
from pathlib import Path

# These packages stand beside `hangarplan`, under names that a user may well give to a script.
_ENGINE_PACKAGES = ("simulator", "scenarios", "ga", "robustness")


class ShadowedPackageError(ImportError):
    """Another file has the name of one of the engine's packages."""


@cache
def refuse_shadowed_packages() -> None:
    """Raise an error that names any file which hides a package of ours. The file is not run."""
    root = Path(__file__).parents[2]
    for name in _ENGINE_PACKAGES:
        found = _file_of(name)
        if found and Path(found).resolve() != (root / name / "__init__.py").resolve():
            raise ShadowedPackageError(
                f"{found} hides hangarplan's own package '{name}', as Python finds it first: "
                "rename it, or work in another folder",
                name=name,
                path=found,
            )


def _file_of(name: str) -> str | None:
    """Return the file that `import name` gives, or None if there is none."""
    if name in sys.modules:
        return getattr(sys.modules[name], "__file__", None)
    spec = find_spec(name)
    return spec.origin if spec else None
