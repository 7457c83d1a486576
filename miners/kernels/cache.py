"""Where machine code is kept: outside the installation, which may be read-only, in a folder a kernel."""

import os
import sys
import tempfile
import threading
from pathlib import Path
from typing import Any, Self

import numba
import platformdirs
from llvmlite.binding import get_host_cpu_name

ROOT = Path(os.environ.get("NUMBA_CACHE_DIR") or platformdirs.user_cache_dir("biclique-explorer"))
_config: Any = numba.config
_config_lock = threading.Lock()

# What machine code depends on besides its source.
TOOLCHAIN = (
    sys.version_info[:2],
    numba.__version__,
    get_host_cpu_name(),
    [os.environ.get(f"NUMBA_{name}") for name in ("BOUNDSCHECK", "OPT", "CPU_NAME", "CPU_FEATURES")],
)


def can_write(folder: Path) -> bool:
    try:
        folder.mkdir(parents=True, exist_ok=True)
        tempfile.TemporaryFile(dir=folder).close()
    except OSError:
        return False
    return True


def has_code(folder: Path) -> bool:
    try:
        return any(folder.rglob("*.nbc"))
    except OSError:
        return False


def keep_in(folder: Path, dispatcher: Any) -> None:
    """Have Numba load and save a function's machine code there, if the folder can be used."""
    if not (has_code(folder) or can_write(folder)):
        return
    settings = {"CACHE_DIR": str(folder), "CACHE_LOCATOR_CLASSES": f"{__name__}.{Locator.__name__}"}
    with _config_lock:  # Numba takes these from its global settings only, which are the caller's
        before = {name: getattr(_config, name, "") for name in settings}
        vars(_config).update(settings)
        try:
            dispatcher.enable_caching()
        finally:
            vars(_config).update(before)


class Locator:
    """Numba's own locators go by the path of the source file, so two installations would share nothing."""

    def __init__(self, source_file: str) -> None:
        self._py_file, self._folder = source_file, _config.CACHE_DIR  # Numba's warnings read `_py_file`

    @classmethod
    def from_function(cls, _function: Any, source_file: str) -> Self:
        return cls(source_file)

    def ensure_cache_path(self) -> None:
        Path(self._folder).mkdir(parents=True, exist_ok=True)

    def get_cache_path(self) -> str:
        return self._folder

    def get_source_stamp(self) -> int:
        return 0  # the folder's name changes with the source

    def get_disambiguator(self) -> str:
        return "0"
