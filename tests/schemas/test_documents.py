import pytest

from tests.schemas.documents import FOLDER, documents

DOCUMENTS = documents()


@pytest.mark.parametrize("name", DOCUMENTS)
def test_the_published_documents_are_current(name):
    assert (FOLDER / name).read_text() == DOCUMENTS[name], "run python -m tests.schemas.documents"
