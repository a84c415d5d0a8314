"""The stated limits on input and results. An environment variable raises each."""

import os

DEFAULTS = {
    "NX_HCS_MAX_SIZES": 100_000,
    "NX_HCS_MAX_RESULT_ENTRIES": 50_000_000,
    "NX_HCS_MAX_NODES": 10_000_000,
    "NX_HCS_MAX_UNPACKED_BYTES": 500_000_000,
    "NX_HCS_MAX_LINE_BYTES": 50_000_000,
    "NX_HCS_MAX_NESTING": 100,
    "NX_HCS_MAX_ARCHIVE_FILES": 10_000,
}


class LimitError(ValueError):
    """A request or a file is past one of the limits."""


def limit(name: str) -> int:
    """Return the value in force for the limit `name`."""
    text = os.environ.get(name, "")
    if not text:
        return DEFAULTS[name]
    try:
        return int(text)
    except ValueError:
        raise LimitError(f"{name} must be a whole number, not {text!r}") from None


def enforce(name: str, amount: int, problem: str, advice: str = "") -> None:
    """Refuse an `amount` above the limit `name`, saying what the `problem` is."""
    most = limit(name)
    if amount > most:
        remedy = f"{advice}, or set" if advice else "Set"
        raise LimitError(
            f"{problem}, past the limit of {most:,}. "
            f"{remedy} the environment variable {name} to raise the limit."
        )
