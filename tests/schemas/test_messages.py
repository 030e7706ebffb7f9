import pytest

from evenhand_schemas.errors import InputError
from evenhand_schemas.messages import Feedback, Lead
from evenhand_schemas.validation import validated


def test_a_lead_as_crms_write_it():
    lead = Lead(lead_id=2**63 + 1, skills="es| |es|fr", customer_id=False, attributes=None)
    assert (lead.lead_id, lead.skills) == ("9223372036854775809", ["es", "fr"])
    assert (lead.customer_id, lead.attributes) == (None, {})


@pytest.mark.parametrize(
    "fields",
    [
        {"lead_id": "private\0"},
        {"lead_id": "private\ud800"},
        {"lead_id": "private" * 40},
        {"lead_id": 1.5},
        {"lead_id": True},
        {"skills": ["private\0"]},
        {"priority": 2**31},
        {"attributes": {"note": "private\ud800"}},
        {"attributes": {"note": "private" * 40_000}},
    ],
)
def test_what_could_not_be_stored_is_refused_without_repeating_it(fields):
    with pytest.raises(InputError, match=next(iter(fields))) as refusal:
        validated(Lead, {"lead_id": "1"} | fields)
    assert "private" not in str(refusal.value)


def test_a_decline_must_be_safe_to_redeliver():
    with pytest.raises(InputError, match="needs agent_id or sequence"):
        validated(Feedback, {"lead_id": "1", "outcome": "declined"})
