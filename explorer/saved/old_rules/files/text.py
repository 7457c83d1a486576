"""Bytes in any encoding and with any line ends -> UTF-8 with `\\n`."""

from __future__ import annotations

import codecs
import io
import re
import unicodedata
from collections.abc import Iterator
from dataclasses import dataclass
from functools import cached_property

from explorer.saved.old_rules.limits import Unreadable
from explorer.saved.old_rules.options import TableOptions

_MARKS = {
    codecs.BOM_UTF32_LE: "utf-32",
    codecs.BOM_UTF32_BE: "utf-32",
    codecs.BOM_UTF16_LE: "utf-16",
    codecs.BOM_UTF16_BE: "utf-16",
}
_NOT_TEXT = (
    rb"\x89PNG|\xff\xd8\xff|GIF8[79]a|II\*\0|MM\0\*|RIFF....WEBP|BM....\0\0"
    rb"|%PDF-|\{\\rtf|\x89HDF|PAR1\x15|7z\xbc\xaf|Rar!\x1a"
)
_ASCII = b"a1,;\t\n"
_WESTERN_PAGES = ("cp1252", "mac_roman", "cp850", "cp1250")
_LOWER = "àáâãäåæçèéêëíîïñóôõöøúüßłśżźćńąęčěřšžůőű"
_UPPER = "ÄÅÉÖØÜÁÇÑŁŚŠŽČ"
# An accented letter where its case fits, or a sign that is usual in scientific tables.
_LIKELY = re.compile(f"[{_LOWER}µ°±×–’“”€®\xa0]|(?<![A-Za-z])[{_UPPER}]|(?<=[A-Z])[{_UPPER}](?![a-z])")


@dataclass(frozen=True)
class Text:
    data: bytes
    encoding: str

    @cached_property
    def line_ends(self) -> int:
        return self.data.count(b"\n")

    def start(self, size: int = 65_536) -> str:
        return self.data[:size].decode(errors="ignore")

    def lines(self) -> Iterator[str]:
        return io.TextIOWrapper(io.BytesIO(self.data), encoding="utf-8", newline="\n")


def decode(data: bytes, options: TableOptions) -> Text:
    if re.match(_NOT_TEXT, data, re.S):
        raise Unreadable
    encoding = options.encoding or _wide_encoding(data)
    data = data.removeprefix(codecs.BOM_UTF8)
    if encoding is None and re.search(rb"[\0-\x08\x0e-\x19]", data[:4096]):
        raise Unreadable
    if encoding is None and not _is_utf8(data):
        declared = re.match(rb"""\s*<\?xml[^>]*encoding=["'](?!utf)([\w-]+)""", data, re.I)
        encoding = declared[1].decode() if declared else _legacy_encoding(data)
    if encoding is not None or not data.isascii():
        text = _convert(data, encoding or "utf-8").removeprefix("\ufeff")
        data = unicodedata.normalize("NFC", text).encode(errors="replace")
    if b"\r" in data:
        data = data.replace(b"\r\r\n", b"\n").replace(b"\r\n", b"\n").replace(b"\r", b"\n")
    data = data.removesuffix(b"\x1a")  # The end-of-file mark of old Windows programs.
    if b"\0" in data:
        raise Unreadable
    if not data or data.isspace():
        raise Unreadable
    return Text(data, encoding or "utf-8")


def _wide_encoding(data: bytes) -> str | None:
    for mark, encoding in _MARKS.items():
        if data.startswith(mark):
            return encoding
    even, odd = data[0:2000:2], data[1:2000:2]
    for zeros, letters, encoding in ((odd, even, "utf-16-le"), (even, odd, "utf-16-be")):
        if zeros.count(0) > 0.7 * len(zeros) and letters.count(0) < 0.05 * len(letters):
            return encoding
    return None


def _is_utf8(data: bytes) -> bool:
    try:
        return data.isascii() or bool(data.decode())
    except UnicodeDecodeError as error:
        around = data[max(error.start - 500_000, 0) : error.start + 500_000].decode(errors="replace")
        if len(re.findall(r"[^\0-\x7f\ufffd]", around)) >= 2 * around.count("\ufffd"):
            raise Unreadable from None
        return False


def _legacy_encoding(data: bytes) -> str:
    """Statistics need whole words of another script; a few accents are judged by how likely they are."""
    foreign = b"\n".join(line for line in data[:4_000_000].splitlines() if not line.isascii())[:50_000]
    runs = re.findall(rb"[\x80-\xff]{3,}", foreign)
    if 2 * sum(map(len, runs)) > sum(byte > 127 for byte in foreign):
        if all(re.fullmatch(rb"[\xc0-\xff][\xe0-\xff\xb8]+", run) for run in runs):  # Cyrillic words.
            return "cp1251"
        from charset_normalizer import from_bytes

        for match in from_bytes(foreign):  # The best first. It also offers UTF-16 and EBCDIC.
            if _ASCII.decode(match.encoding, errors="replace") == _ASCII.decode():
                return match.encoding

    def likelihood(page: str) -> int:
        text = foreign.decode(page, errors="replace")
        return -1 if "\ufffd" in text else len(_LIKELY.findall(text))

    return max(_WESTERN_PAGES, key=likelihood)


def _convert(data: bytes, encoding: str) -> str:
    try:
        return data.decode(encoding)
    except (LookupError, ValueError):
        raise Unreadable from None
