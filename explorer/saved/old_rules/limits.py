"""The old limits, and the one exception. It needs no message: a file that was saved has been read before."""

MAX_BYTES = 2_000_000_000
MAX_DOCUMENT_BYTES = 500_000_000
MAX_ROWS = 30_000_000
MAX_VERTICES = 5_000_000
MAX_CELLS = 150_000_000
MAX_SHEET_CELLS = 50_000_000
MAX_LAYERS = 1_000
MAX_ARCHIVE_FILES = 1_000


class Unreadable(ValueError):
    """The old rules refuse a file, or one of its sheets."""


def check_limit(count: int, limit: int) -> None:
    if count > limit:
        raise Unreadable


def check_declared(declared: int, found: int) -> None:
    check_limit(declared, found)


def declared_vertices(count: int, file_size: int) -> list[str]:
    check_limit(count, min(MAX_VERTICES, 200_000 + file_size))
    return list(map(str, range(1, count + 1)))
