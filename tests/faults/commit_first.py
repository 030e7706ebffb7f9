"""`evenhand` with one deliberate bug, to show that the suite catches it: the offset goes first."""

from evenhand.cli import main
from evenhand_dispatch.kafka.consumer import Consumer

store = Consumer._store


def commit_then_store(self, records):
    self._offsets.commit(records)
    store(self, records)


if __name__ == "__main__":
    Consumer._store = commit_then_store
    main()
