"""Why a saved file is refused."""

from explorer.readers import ReadError


class DamagedError(ReadError):
    def __init__(self, fault: str = "") -> None:
        super().__init__(f"It is damaged, or is not a saved exploration{f' ({fault})' if fault else ''}.")


def require(holds: object, fault: str) -> None:
    if not holds:
        raise DamagedError(fault)
