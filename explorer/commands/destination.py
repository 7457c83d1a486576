"""Where output goes: standard output, or a file that is replaced only once it is whole."""

from __future__ import annotations

import codecs
import errno
import io
import os
import shutil
import sys
from collections.abc import Iterable, Iterator
from contextlib import contextmanager, suppress
from pathlib import Path
from typing import Any, BinaryIO, cast

from explorer.commands.terminal import printable
from miners import InputError


def show(lines: Iterable[str]) -> None:
    """Print text for a person to read."""
    with _explained(None):
        print(*map(printable, lines), sep="\n")
        sys.stdout.flush()


@contextmanager
def destination(out: str | None, inputs: Iterable[str]) -> Iterator[BinaryIO]:
    """Entered before the work starts, so that a bad path costs no time."""
    with _explained(None if out == "-" else out):
        if out in (None, "-"):
            takes_bytes = hasattr(sys.stdout, "buffer") and not sys.stdout.isatty()  # a notebook's does not
            yield sys.stdout.buffer if takes_bytes else cast(BinaryIO, _Screen())
            sys.stdout.flush()
        elif (path := Path(out)).exists() and not path.is_file():  # a pipe or a device cannot be replaced
            with path.open("wb") as stream:
                yield stream
        elif any(_same_file(path, each) for each in inputs):
            raise InputError(f"--out would replace {out}, which is one of the inputs.")
        else:
            with _replacing(path.resolve()) as stream:
                yield stream


@contextmanager
def _explained(file: str | None) -> Iterator[None]:
    """Turns a failure to write into a message. A closed pipe stays a BrokenPipeError."""
    try:
        yield
    except BrokenPipeError:
        raise
    except OSError as error:
        on_windows = sys.platform == "win32"
        if on_windows and file is None and error.errno == errno.EINVAL:  # its word for a closed pipe
            raise BrokenPipeError from None
        hint = " Is it open in another program?" if on_windows and isinstance(error, PermissionError) else ""
        raise InputError(f"{file or 'The output'} cannot be written ({error.strerror}).{hint}") from None


def _same_file(path: Path, other: str) -> bool:
    with suppress(OSError):
        return path.samefile(other)
    return False


@contextmanager
def _replacing(path: Path) -> Iterator[BinaryIO]:
    if replaces := path.exists():
        path.open("ab").close()  # fails now if it is write-protected or, on Windows, open in Excel
    draft = path.with_name(f".{path.name[:50]}.{os.urandom(4).hex()}.part")
    try:
        with draft.open("xb") as stream:
            with suppress(OSError):
                shutil.copymode(path, draft)
            yield stream
            if replaces:  # or a power cut could leave neither file
                stream.flush()
                os.fsync(stream.fileno())
        draft.replace(path)  # once it is closed, as Windows renames no open file
    finally:
        draft.unlink(missing_ok=True)


class _Screen(io.RawIOBase):
    """Takes UTF-8, and shows it in the terminal's own encoding, without control characters."""

    def __init__(self) -> None:
        self._decode = codecs.getincrementaldecoder("utf-8-sig")(errors="replace").decode

    def isatty(self) -> bool:
        return True

    def writable(self) -> bool:
        return True

    def write(self, data: Any) -> int:
        print(printable(self._decode(bytes(data))), end="", flush=True)
        return len(data)
