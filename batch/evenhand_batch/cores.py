"""How many things to run at once."""

import os


def usable_cores(most: int) -> int:
    """The cores this process may run on, up to `most`."""
    if hasattr(os, "sched_getaffinity"):
        return min(len(os.sched_getaffinity(0)), most)
    return min(os.cpu_count() or 1, most)
