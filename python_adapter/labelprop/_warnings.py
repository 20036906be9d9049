"""Warnings, which point to the caller's line."""

import inspect
import warnings


class LabelpropWarning(UserWarning):
    """The result is in doubt, as when a run has reached its round limit."""


def warn(message: str) -> None:
    frame, level = inspect.currentframe(), 1
    while frame and frame.f_globals.get("__package__") == __package__:
        frame, level = frame.f_back, level + 1
    warnings.warn(message, LabelpropWarning, stacklevel=level)
