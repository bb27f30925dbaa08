"""How functions are compiled with numba, and where the compiled code is kept.

Compiled functions allocate nothing: their callers pass in every buffer. That lets us turn off
numba's reference counting, which would cost more than the arithmetic.
"""

import hashlib
import os
import re
import sys
import tempfile
from collections.abc import Callable
from functools import cache
from pathlib import Path
from typing import TypeVar, cast

import numba
from platformdirs import user_cache_path

Function = TypeVar("Function", bound=Callable[..., object])

# Reference counting is off, division by zero raises nothing, and no wrapper is built for C.
_OPTIONS = {"_nrt": False, "error_model": "numpy", "no_cfunc_wrapper": True}
_OUR_IMPORTS = re.compile(r"^from ((?:simulator|scenarios|ga|hangarplan)\.[\w.]+) import", re.M)


def inlined(function: Function) -> Function:
    """Compile a small function into each compiled caller. Python cannot call it."""
    compiled = numba.njit(forceinline=True, no_cpython_wrapper=True, **_OPTIONS)(function)
    return cast(Function, compiled)


def subroutine(function: Function) -> Function:
    """Compile a function that is too long, or too seldom run, to inline. Python cannot call it."""
    return cast(Function, numba.njit(no_cpython_wrapper=True, **_OPTIONS)(function))


def kernel(function: Function) -> Function:
    """Compile a function that Python calls, and cache it if anywhere is writable."""
    compiled = numba.njit(nogil=True, **_OPTIONS)(function)
    folder = _cache_folder(function.__module__)
    if folder is not None:
        # numba reads this setting as caching is turned on. Other libraries keep their own folder.
        usual_folder = numba.config.CACHE_DIR
        numba.config.CACHE_DIR = str(folder)
        try:
            compiled.enable_caching()
        finally:
            numba.config.CACHE_DIR = usual_folder
    return cast(Function, compiled)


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
        tempfile.TemporaryFile(dir=folder).close()
    except OSError:
        return None
    return folder


def _sources(module: str, found: dict[str, str]) -> dict[str, str]:
    """Add to `found` the text of a module, and of all our modules that it imports in turn."""
    if module not in found and module in sys.modules:
        found[module] = Path(sys.modules[module].__file__ or "").read_text(encoding="utf-8")
        for imported in _OUR_IMPORTS.findall(found[module]):
            _sources(imported, found)
    return found
