import pytest

from evenhand_dispatch.routing.customers import customer_keys


@pytest.mark.parametrize(
    ("one", "other", "code"),
    [
        ({"email": "pat@example.org"}, {"Email Address": " PAT@Example.org "}, None),
        ({"email": "pat@example.org"}, {"email_from": '"Pat" <pat@example.org>'}, None),
        ({"phone": "+44 20 7946 0001"}, {"MobilePhone": "0044 (20) 7946-0001"}, None),
        ({"phone": "+44 (0)20 7946 0001"}, {"phone": "020 7946 0001 ext. 12"}, 44),
        ({"phone": "+1 202 555 0101"}, {"phone": 2025550101}, 1),
        ({"phone": "1-202-555-0101"}, {"phone": "(202) 555-0101"}, 1),
    ],
)
def test_spellings_of_one_customer_match(one, other, code):
    assert customer_keys(None, one, code) == customer_keys(None, other, code) != []


@pytest.mark.parametrize(
    "empty", ["", " ", "false", False, None, "n/a", "0000000000", "4.47912E+11"]
)
def test_empty_values_match_nothing(empty):
    assert customer_keys(None, {"email": empty, "phone": empty}, 44) == []


def test_customer_ids_are_case_sensitive_and_false_is_none():
    assert customer_keys("ab", {}, None) != customer_keys("AB", {}, None)
    assert customer_keys("False", {}, None) == []
