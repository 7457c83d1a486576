"""The errors that are the caller's to mend. Any other is a fault of ours."""

from numbers import Integral


class InputError(ValueError):
    """A file, a name or a setting cannot be used. The message names the cause in plain words."""


class SchedulerError(Exception):
    """A Dask cluster cannot be used. The message says why."""


def at_least_one(name: str, value: int) -> int:
    """A size bound as the kernels take it. No graph reaches the cap, so capping changes no answer."""
    if isinstance(value, bool) or not isinstance(value, Integral) or value < 1:
        raise InputError(f"{name} must be a whole number of 1 or more, not {value!r}.")
    return min(int(value), (1 << 31) - 1)
