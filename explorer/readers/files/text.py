"""Bytes in any encoding and with any line ends -> UTF-8 with `\\n`."""

from __future__ import annotations

import codecs
import io
import re
import unicodedata
from collections.abc import Iterator
from dataclasses import dataclass
from functools import cached_property

import numpy as np

from explorer.phrases import quoted
from explorer.readers.errors import EmptyError, ReadError
from explorer.readers.messages import setting
from explorer.readers.options import TableOptions

_MARKS = {
    codecs.BOM_UTF32_LE: "utf-32",
    codecs.BOM_UTF32_BE: "utf-32",
    codecs.BOM_UTF16_LE: "utf-16",
    codecs.BOM_UTF16_BE: "utf-16",
}
_NOT_TEXT = {
    rb"\x89PNG|\xff\xd8\xff|GIF8[79]a|II\*\0|MM\0\*|RIFF....WEBP|BM....\0\0": "a picture",
    rb"%PDF-": "a PDF document",
    rb"\{\\rtf": "a rich-text document",
    rb"\x89HDF": "an HDF5 file",
    rb"7z\xbc\xaf|Rar!\x1a": "a 7z or RAR archive, which must be unpacked first",
}
_STEP = 1 << 18
_ASCII = b"a1,;\t\n"
_WESTERN_PAGES = ("cp1252", "mac_roman", "cp850", "cp1250")
_LOWER = "àáâãäåæçèéêëíîïñóôõöøúüßłśżźćńąęčěřšžůőű"
_UPPER = "ÄÅÉÖØÜÁÇÑŁŚŠŽČ"
# An accented letter where its case fits, or a sign that is usual in scientific tables.
_LIKELY = re.compile(f"[{_LOWER}µ°±×–’“”€®\xa0]|(?<![A-Za-z])[{_UPPER}]|(?<=[A-Z])[{_UPPER}](?![a-z])")


@dataclass(frozen=True)
class DecodedText:
    data: bytes
    encoding: str
    warnings: tuple[str, ...] = ()

    @cached_property
    def line_ends(self) -> int:
        if len(self.data) < _STEP:
            return self.data.count(b"\n")
        codes = np.frombuffer(self.data, dtype=np.uint8)  # Several times as fast as `count`.
        return sum(int(np.count_nonzero(codes[at : at + _STEP] == 10)) for at in range(0, len(codes), _STEP))

    def start(self, size: int = 65_536) -> str:
        return self.data[:size].decode(errors="ignore")

    def lines(self) -> Iterator[str]:
        return io.TextIOWrapper(io.BytesIO(self.data), encoding="utf-8", newline="\n")


def decode(data: bytes, options: TableOptions) -> DecodedText:
    for pattern, kind in _NOT_TEXT.items():
        if re.match(pattern, data, re.S):
            raise ReadError(f"It is {kind}, not a table or a network file.")
    flag = setting(options, "encoding")
    warnings: tuple[str, ...] = ()
    encoding = options.encoding or _wide_encoding(data)
    data = data.removeprefix(codecs.BOM_UTF8)
    if encoding is None and re.search(rb"[\0-\x08\x0e-\x19]", data[:4096]):
        raise ReadError("It holds control characters, so it is a binary file and not a table or a network.")
    if encoding is None and not _is_utf8(data, flag):
        declared = re.match(rb"""\s*<\?xml[^>]*encoding=["'](?!utf)([\w-]+)""", data, re.I)
        encoding = declared[1].decode() if declared else _legacy_encoding(data)
        word = re.search(r"\w{0,20}[^\0-\x7f]\w{0,20}", _convert(data, encoding, flag))
        if word and not declared:
            warnings = (
                f"The file does not say how its letters are encoded, and was read as {encoding}. "
                f"If {quoted(word[0])} looks wrong, set " + flag + ".",
            )
    if encoding is not None or not data.isascii():
        text = _convert(data, encoding or "utf-8", flag).removeprefix("\ufeff")
        data = unicodedata.normalize("NFC", text).encode(errors="replace")
    if b"\r" in data:
        data = data.replace(b"\r\r\n", b"\n").replace(b"\r\n", b"\n").replace(b"\r", b"\n")
    data = data.removesuffix(b"\x1a")  # The end-of-file mark of old Windows programs.
    if b"\0" in data:
        raise ReadError("It holds zero bytes, so it is damaged or is not a text file.")
    if not data or data.isspace():
        raise EmptyError
    return DecodedText(data, encoding or "utf-8", warnings)


def _wide_encoding(data: bytes) -> str | None:
    for mark, encoding in _MARKS.items():
        if data.startswith(mark):
            return encoding
    even, odd = data[0:2000:2], data[1:2000:2]
    for zeros, letters, encoding in ((odd, even, "utf-16-le"), (even, odd, "utf-16-be")):
        if zeros.count(0) > 0.7 * len(zeros) and letters.count(0) < 0.05 * len(letters):
            return encoding
    return None


def _is_utf8(data: bytes, flag: str) -> bool:
    try:
        return data.isascii() or bool(data.decode())
    except UnicodeDecodeError as error:
        around = data[max(error.start - 500_000, 0) : error.start + 500_000].decode(errors="replace")
        if len(re.findall(r"[^\0-\x7f\ufffd]", around)) >= 2 * around.count("\ufffd"):
            line = data.count(b"\n", 0, error.start) + 1
            raise ReadError(
                f"It is UTF-8 except on line {line}, so it is cut short or mixes encodings. "
                "Save it again as UTF-8, or set " + flag + "."
            ) from None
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


def _convert(data: bytes, encoding: str, flag: str) -> str:
    try:
        return data.decode(encoding)
    except UnicodeError:
        raise ReadError(
            f"It is not valid {encoding} text. It is cut short, or needs another " + flag + "."
        ) from None
    except (LookupError, ValueError):
        raise ReadError(
            f"The encoding {quoted(encoding)} is unknown. Set " + flag + ", to cp1252 say."
        ) from None
