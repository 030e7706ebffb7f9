"""Failures a user can act on. Each message names the place, the cause and the fix."""


class EvenhandError(Exception):
    """A failure worth showing without a traceback."""

    exit_status = 1


class InputError(EvenhandError, ValueError):
    """A file, flag, setting or message is wrong. Trying again cannot help."""

    exit_status = 2


class InfeasibleError(EvenhandError):
    """The input is well formed, but no plan can satisfy it."""

    exit_status = 3
