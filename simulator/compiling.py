"""How functions are compiled with numba, and where the compiled code is kept.

Compiled functions allocate nothing: their callers pass in every buffer. That lets us turn off
numba's reference counting, which would cost more than the arithmetic.
"""

import hashlib
import os
import re
import sys
import uuid
from collections.abc import Callable
from contextlib import suppress
from functools import cache, wraps
from pathlib import Path
from typing import Any, TypeVar, cast

import numba
import numpy as np
from numba.core.caching import FunctionCache
from platformdirs import user_cache_path

Function = TypeVar("Function", bound=Callable[..., object])

# Reference counting is off, division by zero raises nothing, and no wrapper is built for C.
_OPTIONS = {"_nrt": False, "error_model": "numpy", "no_cfunc_wrapper": True}
_OUR_IMPORTS = re.compile(r"^from ((?:simulator|scenarios|ga|hangarplan)\.[\w.]+) import", re.M)


class _ForgivingCache(FunctionCache):  # type: ignore[misc]
    """A kernel's cache, whose faults cost only the time to compile."""

    def load_overload(self, signature: Any, context: Any) -> Any:
        try:
            return super().load_overload(signature, context)
        except Exception:
            # A power cut or a full disk can damage a file, and unpickling that can raise anything.
            with suppress(OSError):
                self.flush()
            return None

    def save_overload(self, signature: Any, compiled: Any) -> None:
        # The disk may be full, or a damaged index may be one that cannot be replaced.
        with suppress(Exception):
            super().save_overload(signature, compiled)


def inlined(function: Function) -> Function:
    """Compile a small function into each compiled caller. Python cannot call it."""
    compiled = numba.njit(forceinline=True, no_cpython_wrapper=True, **_OPTIONS)(function)
    return cast(Function, compiled)


def subroutine(function: Function) -> Function:
    """Compile a function that is too long, or too seldom run, to inline. Python cannot call it."""
    return cast(Function, numba.njit(no_cpython_wrapper=True, **_OPTIONS)(function))


def kernel(function: Function) -> Function:
    """Compile a function that Python calls, and cache it if anywhere is writable."""
    if numba.config.DISABLE_JIT:
        return _interpreted(function)
    compiled = numba.njit(nogil=True, **_OPTIONS)(function)
    folder = _cache_folder(function.__module__)
    if folder is not None:
        # numba reads this setting as caching is turned on. Other libraries keep their own folder.
        usual_folder = numba.config.CACHE_DIR
        numba.config.CACHE_DIR = str(folder)
        try:
            compiled._cache = _ForgivingCache(function)  # noqa: SLF001
        finally:
            numba.config.CACHE_DIR = usual_folder
    return cast(Function, compiled)


def _interpreted(function: Function) -> Function:
    """Return a kernel that runs as plain Python, and acts as it does when compiled."""

    @wraps(function)
    def run(*arguments: object, **named: object) -> object:
        named = {name: _with_fields_as_attributes(value) for name, value in named.items()}
        # Compiled code lets integers wrap round and divides by zero, both without a word.
        with np.errstate(all="ignore"):
            return function(*map(_with_fields_as_attributes, arguments), **named)

    return cast(Function, run)


def _with_fields_as_attributes(value: Any) -> Any:
    """Return a view of an argument in which `record.field` works, as it does in numba."""
    if isinstance(value, np.ndarray) and value.dtype.names:
        return value.view(np.recarray)
    if isinstance(value, np.void) and value.dtype.names:
        return value.view(np.dtype((np.record, value.dtype)))
    if isinstance(value, tuple):
        parts = map(_with_fields_as_attributes, value)
        return type(value)(*parts) if hasattr(value, "_fields") else tuple(parts)
    return value


@cache
def _cache_folder(module: str) -> Path | None:
    """Return a writable folder for a module's compiled code, or None if there is none.

    numba misses edits to an imported function, so the folder is named after all the sources.
    """
    root = Path(os.environ.get("NUMBA_CACHE_DIR") or user_cache_path("hangarplan", False))
    try:
        digest = hashlib.sha256("".join(_sources(module, {}).values()).encode()).hexdigest()
        folder = root / f"{module}-{digest[:16]}"
        folder.mkdir(parents=True, exist_ok=True)
        # numba keeps its files in a subfolder, and would probe that with `tempfile`.
        for each in (folder, *filter(Path.is_dir, folder.iterdir())):
            _try_writing(each)
    except OSError:
        return None
    return folder


def _try_writing(folder: Path) -> None:
    """Raise OSError if a folder is not writable. On Windows, `tempfile` would try on for hours."""
    probe = folder / f"probe-{uuid.uuid4().hex[:16]}"
    probe.touch()
    probe.unlink()


def _sources(module: str, found: dict[str, str]) -> dict[str, str]:
    """Add to `found` the text of a module, and of all our modules that it imports in turn."""
    if module not in found and module in sys.modules:
        found[module] = Path(sys.modules[module].__file__ or "").read_text(encoding="utf-8")
        for imported in _OUR_IMPORTS.findall(found[module]):
            _sources(imported, found)
    return found
