"""Requests made up from our OpenAPI document, valid and not, against PostgreSQL."""

import pytest
import requests
import schemathesis
from hypothesis import Phase, given, settings
from schemathesis import GenerationMode
from schemathesis.checks import not_a_server_error
from schemathesis.specs.openapi.checks import response_schema_conformance, status_code_conformance

from evenhand_console.api.document import openapi_document
from evenhand_schemas.database import open_database
from tests.console.conftest import PLANNED
from tests.console.sites import Console

SCHEMA = schemathesis.openapi.from_dict(openapi_document())
OPERATIONS = [result.ok() for result in SCHEMA.get_all_operations()]
CHECKS = [not_a_server_error, status_code_conformance, response_schema_conformance]


@pytest.fixture(scope="module")
def session(app, postgres):
    engine = open_database(url := postgres.create_database())
    console = Console(app, engine, teams=PLANNED, console={"what_ifs_at_once": 0})
    console.hire(**{"0": 1, "A": 2})
    console.send("0", "1")
    console.publish("0")
    console.publish("A", "")
    with requests.Session() as session:
        session.trust_env = False
        yield session, console
    console.close()
    engine.dispose()
    postgres.drop_database(url)


@pytest.mark.parametrize("operation", OPERATIONS, ids=lambda operation: operation.label)
def test_no_request_meets_a_server_error(session, operation):
    http, console = session
    token = {"Authorization": f"Bearer {console.tokens['supervisor']}"}
    valid, invalid = (operation.as_strategy(mode, headers=token) for mode in GenerationMode)

    @settings(max_examples=14, phases=[Phase.generate])
    @given(case=valid | invalid)
    def check(case):
        response = case.call(console.url, http, headers=token)
        assert response.status_code != 401
        case.validate_response(response, checks=CHECKS)

    check()
