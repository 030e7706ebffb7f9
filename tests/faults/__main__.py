"""The long fault run: `python -m tests.faults [--leads N] [--seed N]`."""

import argparse
import random
import sys
import tempfile
import time
from collections import Counter
from functools import partial
from pathlib import Path

from tests.faults.faults import FAULTS, inflict
from tests.faults.rig import Rig
from tests.faults.verdict import judge
from tests.servers.brokers import has_apache_kafka, running_broker
from tests.servers.postgres import running_postgres


def main():
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("--leads", type=int, default=1_000_000)
    parser.add_argument("--seed", type=int, default=1)
    options = parser.parse_args()
    if not has_apache_kafka():
        sys.exit("The fault run needs Apache Kafka: install Java 17 or later, Maven and OpenSSL.")

    chance, started = random.Random(options.seed), time.monotonic()
    faults = list(Counter(FAULTS).elements())
    chance.shuffle(faults)
    with (
        running_broker() as broker,
        running_postgres(durable=True) as postgres,
        tempfile.TemporaryDirectory() as folder,
        Rig(broker, postgres, Path(folder), chance) as rig,
    ):
        inflict(rig, faults, options.leads, partial(print, file=sys.stderr))
        verdict = judge(rig)
    print(f"{len(faults)} faults in {time.monotonic() - started:.0f} s: {verdict}")
    sys.exit(bool(verdict.problems))


main()
