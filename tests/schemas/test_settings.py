from pathlib import Path

import pytest

from evenhand_schemas.errors import InputError
from evenhand_schemas.settings import load_settings


@pytest.mark.parametrize("encoding", ["utf-8", "utf-8-sig", "utf-16"])
def test_a_team_has_its_own_zone_or_the_common_one(encoding):
    text = 'zone = "europe/london"\n[teams.east]\nzone = "Asia/Tokyo"\n[teams.west.routing]\n'
    Path("evenhand.toml").write_text(text, encoding=encoding)
    zones = [load_settings().team(name).zone.key for name in ("east", "west", "other")]
    assert zones == ["Asia/Tokyo", "Europe/London", "Europe/London"]


def test_variables_fill_in_a_section_of_the_file(monkeypatch):
    text = '[kafka]\nsecurity_protocol = "SASL_SSL"\nsasl_username = "me"\ngroup = "file"'
    Path("evenhand.toml").write_text(text)
    monkeypatch.setenv("EVENHAND_KAFKA_SASL_PASSWORD", "12345")
    monkeypatch.setenv("EVENHAND_KAFKA_GROUP", "variable")
    kafka = load_settings().kafka
    assert (kafka.sasl_password.get_secret_value(), kafka.group) == ("12345", "variable")


@pytest.mark.parametrize(
    ("text", "message"),
    [
        ("[teams.east.routing]\ndaly_cap = 1", "teams.east.routing.daly_cap .* 'daily_cap'"),
        ("[[teams.e.routing.rules]]\nskils = ['a']", "rules.0.skils .* 'skills'"),
        ("[team.east]", "Did you mean 'teams'"),
        ("zone = 'London'", "zone: .* Europe/London"),
        ("[teams.e.routing]\naccept_within = 15", "accept_within: .* with a unit"),
        ("[teams.e.routing]\nfallback_team = 'x'", "together with fallback_team"),
        ("zone = UTC", "not valid TOML.*line 1"),
    ],
)
def test_a_mistake_is_named_with_its_fix(text, message):
    Path("evenhand.toml").write_text(text)
    with pytest.raises(InputError, match=f"evenhand.toml.*{message}"):
        load_settings()


def test_a_named_file_must_exist(monkeypatch):
    monkeypatch.setenv("EVENHAND_CONFIG", "absent.toml")
    with pytest.raises(InputError, match=r"absent\.toml"):
        load_settings()
