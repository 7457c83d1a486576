"""How large a file may be."""

from explorer.readers.errors import ReadError

MAX_BYTES = 2_000_000_000
MAX_DOCUMENT_BYTES = 500_000_000  # XML, JSON, GML and workbooks take many times their size in memory.
MAX_ROWS = 30_000_000
MAX_VERTICES = 5_000_000
MAX_CELLS = 150_000_000
MAX_SHEET_CELLS = 50_000_000
MAX_LAYERS = 1_000
MAX_ARCHIVE_FILES = 1_000


def check_limit(count: int, limit: int, what: str) -> None:
    if count > limit:
        raise ReadError(f"It has {count:,} {what}, and the limit is {limit:,}.")


def declared_vertices(count: int, file_size: int) -> list[str]:
    """The names 1 to `count`, unless a small file claims more vertices than it could ever use."""
    limit = min(MAX_VERTICES, 200_000 + file_size)
    if count > limit:
        raise ReadError(f"It declares {count:,} vertices, and the limit for a file of its size is {limit:,}.")
    return list(map(str, range(1, count + 1)))
