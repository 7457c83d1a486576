"""The zip archive around a saved exploration, unpacked within bounds."""

from __future__ import annotations

import io
import json
import re
import struct
import zipfile
import zlib
from collections.abc import Iterator, Mapping
from contextlib import contextmanager
from typing import Any

from explorer.saved.errors import DamagedError, require

MANIFEST = "exploration.json"
_ZIP_FAULTS = (
    *(zipfile.BadZipFile, zlib.error, struct.error),
    *(EOFError, OSError, RuntimeError, ValueError, KeyError, OverflowError),
)


def _allowance(file_size: int) -> int:
    return max(64_000_000, 250 * file_size)


def _json_allowance(file_size: int) -> int:
    """Parsed JSON takes many times its size in memory."""
    return max(8_000_000, 40 * file_size)


def pack(manifest: Any, members: Mapping[str, bytes]) -> bytes:
    text = to_json(manifest)
    members = {MANIFEST: text, **members}
    packed = _zipped(members, zipfile.ZIP_DEFLATED)
    if len(text) > _json_allowance(len(packed)) or sum(map(len, members.values())) > _allowance(len(packed)):
        # Compressed this well, it would be refused as a zip bomb.
        return _zipped(members, zipfile.ZIP_STORED)
    return packed


def _zipped(members: Mapping[str, bytes], compression: int) -> bytes:
    out = io.BytesIO()
    with zipfile.ZipFile(out, "w") as archive:
        for path, data in members.items():
            # A bare ZipInfo has a fixed date, so the same exploration gives the same bytes.
            archive.writestr(zipfile.ZipInfo(path), data, compression, compresslevel=1)
    return out.getvalue()


def to_json(value: Any) -> bytes:
    return json.dumps(value, ensure_ascii=False, separators=(",", ":")).encode(errors="replace")


def from_json(text: bytes) -> Any:
    try:
        value = json.loads(text.decode())
        # JSON can spell half of a surrogate pair, which no output could encode.
        return json.loads(to_json(value)) if re.search(rb"\\u[dD]", text) else value
    except (ValueError, RecursionError):
        raise DamagedError("its JSON cannot be read") from None


class Archive:
    """Every reading counts against one allowance, so naming a member many times gains nothing."""

    def __init__(self, data: bytes) -> None:
        self._size, self._left = len(data), _allowance(len(data))
        with _unzipping():
            self._zip = zipfile.ZipFile(io.BytesIO(data))

    def manifest(self) -> Any:
        return from_json(self._read(MANIFEST, _json_allowance(self._size)))

    def read(self, path: str) -> bytes:
        return self._read(path, self._left)

    def _read(self, path: str, most: int) -> bytes:
        with _unzipping():
            entry = self._zip.getinfo(path)
        # Other compression methods cannot limit the unpacked size.
        require(entry.compress_type in (zipfile.ZIP_STORED, zipfile.ZIP_DEFLATED), "it is packed unusually")
        require(entry.file_size <= most, "it would unpack to far more than its size")
        self._left -= entry.file_size
        with _unzipping(), self._zip.open(entry) as stream:
            return stream.read(entry.file_size + 1)


@contextmanager
def _unzipping() -> Iterator[None]:
    try:
        yield
    except _ZIP_FAULTS:
        raise DamagedError from None
