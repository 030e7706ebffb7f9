import pickle

import pytest

from evenhand_batch.staffing import crew, solving


class InlineCrew(crew.Crew):
    """Runs each job in this process when its result is wanted, saving two interpreters a case."""

    def _hand_out(self):
        pass

    def _receive(self):
        ticket, job, arguments = pickle.loads(pickle.dumps(self._queue.popleft()))
        self._mail[ticket].append(crew.Done(job(self.model, self.settle, *arguments)))


@pytest.fixture
def inline(monkeypatch):
    monkeypatch.setattr(solving, "Crew", InlineCrew)
