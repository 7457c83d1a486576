"""The readers' one exception, their limits, and the phrases that their messages share."""

from collections.abc import Iterable, Iterator
from contextlib import contextmanager
from itertools import islice

MAX_BYTES = 2_000_000_000
MAX_DOCUMENT_BYTES = 500_000_000  # XML, JSON, GML and workbooks take many times their size in memory.
MAX_ROWS = 30_000_000
MAX_VERTICES = 5_000_000
MAX_CELLS = 150_000_000
MAX_SHEET_CELLS = 50_000_000
MAX_LAYERS = 1_000
MAX_ARCHIVE_FILES = 1_000


class ReadError(ValueError):
    """A file cannot be read. The message names the cause in plain words, and may quote the file."""


class EmptyError(ReadError):
    """A file or sheet holds nothing, which is not worth a mention when another does."""

    def __init__(self, message: str = "It is empty.") -> None:
        super().__init__(message)


@contextmanager
def reading(name: str) -> Iterator[None]:
    """Put the file's name before the message of a ReadError."""
    try:
        yield
    except ReadError as error:
        raise ReadError(f"{name}: {error}") from None
    except MemoryError:
        raise ReadError(f"{name}: There is not enough memory to read it.") from None


def check_limit(count: int, limit: int, what: str) -> None:
    if count > limit:
        raise ReadError(f"It has {count:,} {what}, and the limit is {limit:,}.")


def check_declared(declared: int, found: int, what: str) -> None:
    if found < declared:
        raise ReadError(f"It declares {declared:,} {what} but holds {found:,}, so it seems to be cut short.")


def declared_vertices(count: int, file_size: int) -> list[str]:
    """The names 1 to `count`, unless a small file claims more vertices than it could ever use."""
    limit = min(MAX_VERTICES, 200_000 + file_size)
    if count > limit:
        raise ReadError(f"It declares {count:,} vertices, and the limit for a file of its size is {limit:,}.")
    return list(map(str, range(1, count + 1)))


def bad_line(line: int, text: str, expected: str) -> ReadError:
    return ReadError(f"Line {line} should hold {expected}, but reads {quoted(text.strip())}.")


def cut_short(line: int) -> ReadError:
    return ReadError(
        f"It stops in the middle of line {line}, so it seems to be cut short. If not, remove that line."
    )


def counted(count: int, noun: str, plural: str = "") -> str:
    return f"{count:,} {noun if count == 1 else plural or noun + 's'}"


def quoted(text: str) -> str:
    return f'"{text}"' if len(text) <= 60 else f'"{text[:57]}..."'


def some(texts: Iterable[str], most: int = 3) -> str:
    """The first few, quoted."""
    first = list(islice(texts, most + 1))
    return ", ".join(map(quoted, first[:most])) + (", ..." if len(first) > most else "")
