"""Errors, sorted by what the caller should do next. Messages are written for the user."""


class BspmError(Exception):
    """The root of every error that this package raises on purpose."""


class SettingsError(BspmError):
    """A setting, flag or wiring is wrong. Trying again will not help until it is changed."""


class DataError(BspmError):
    """A file or message is damaged, foreign, or past a stated limit."""


class OutputError(BspmError):
    """Output cannot be written without harming what is already there."""


class DeviceError(BspmError):
    """The amplifier cannot be reached or stopped answering. Opening it again may help."""


class MissingExtraError(BspmError):
    """An optional dependency is not installed."""

    def __init__(self, purpose: str, extra: str) -> None:
        super().__init__(
            f"{purpose} needs the '{extra}' extra. "
            f'In the bspm-acquire checkout, run: pip install ".[{extra}]"'
        )


def describe(error: BaseException) -> str:
    """Any error as one line for the user."""
    if isinstance(error, BspmError):
        return str(error)
    if isinstance(error, OSError):
        where = f"{error.filename}: " if error.filename else ""
        return f"{where}{error.strerror or error}."
    if isinstance(error, MemoryError):
        return "This job needs more memory than is free."
    return f"Internal error ({type(error).__name__}: {error}). Please report it."
