"""The process of one what-if: its request pickled on standard input, findings as JSON lines out.

It gives way to the dispatcher for the processor, and ends when its standard input is closed.
"""

import os
import pickle
import sys
from pathlib import Path
from threading import Thread

_NICENESS = 10


def main() -> None:
    if hasattr(os, "nice"):
        os.nice(_NICENESS)  # before the imports, which take seconds of their own
    from evenhand_batch.what_if.solving import Tracker, solve_scenario
    from evenhand_schemas.database import connect
    from evenhand_schemas.errors import EvenhandError

    folder, url, team, job, settings, scenario = pickle.load(sys.stdin.buffer)
    Thread(target=_end_with_the_parent, daemon=True).start()
    shifts = Path(folder, "shifts.csv")
    # Solvers print from C, so the findings get a descriptor of their own.
    with os.fdopen(os.dup(1), "w", encoding="utf-8", buffering=1) as out:
        os.dup2(2, 1)
        tracker = Tracker(lambda findings: print(findings.model_dump_json(), file=out))
        try:
            solve_scenario(connect(url), team, job, settings, scenario, shifts, tracker)
        except EvenhandError as error:
            tracker.update(error=str(error).replace(str(shifts), "the shifts file"))


def _end_with_the_parent() -> None:
    os.read(0, 1)
    os._exit(1)


if __name__ == "__main__":
    main()
