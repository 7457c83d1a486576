"""The readers' one exception, and the complaints that several of them make."""

from collections.abc import Iterator
from contextlib import contextmanager

from explorer.phrases import quoted
from miners import InputError


class ReadError(InputError):
    """A file cannot be read. The message names the cause in plain words, and may quote the file."""

    @property
    def message(self) -> str:
        """The text as it was given: a `Message` keeps its slots, which `str` would drop."""
        return self.args[0] if self.args and isinstance(self.args[0], str) else str(self)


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
        raise ReadError(f"{name}: " + error.message) from None
    except MemoryError:
        raise ReadError(f"{name}: There is not enough memory to read it.") from None


def check_declared(declared: int, found: int, what: str) -> None:
    if found < declared:
        raise ReadError(f"It declares {declared:,} {what} but holds {found:,}, so it seems to be cut short.")


def bad_line(line: int, text: str, expected: str) -> ReadError:
    return ReadError(f"Line {line} should hold {expected}, but reads {quoted(text.strip())}.")


def cut_short(line: int) -> ReadError:
    return ReadError(
        f"It stops in the middle of line {line}, so it seems to be cut short. If not, remove that line."
    )
