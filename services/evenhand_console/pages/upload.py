"""A file of leads: preview, confirm, download. Between the steps the page holds the file."""

import binascii
from base64 import b64decode, b64encode
from collections import Counter
from typing import Annotated

from fastapi import Form, Response, UploadFile

from evenhand_console.access.guard import rules, too_large
from evenhand_console.access.roles import Role
from evenhand_console.downloads import TableFormat
from evenhand_console.lead_files import LeadFile
from evenhand_console.pages.visit import Visit, page_router
from evenhand_dispatch import BatchOutcome, views
from evenhand_schemas.errors import InputError

router = page_router()

Text = Annotated[str, Form()]
_LONGEST_NAME = 200


@router.get("/leads/upload", openapi_extra=rules(Role.SUPERVISOR))
def upload_page(visit: Visit) -> Response:
    return visit.show("upload.html", outcome=None)


@router.post("/leads/upload", openapi_extra=rules(upload=True))
def preview(visit: Visit, file: UploadFile) -> Response:
    name, content = (file.filename or "the file")[-_LONGEST_NAME:], file.file.read()
    outcome = _opened(visit, name, content).preview()
    return _show(visit, outcome, name=name, content=b64encode(content).decode(), confirmed=False)


@router.post("/leads/upload/confirm", openapi_extra=rules(upload=True))
def confirm(visit: Visit, name: Text, content: Text) -> Response:
    outcome = _opened(visit, name, _decoded(content)).dispatch(visit.actor)
    return _show(visit, outcome, name=name, content=content, confirmed=True)


@router.post("/leads/upload/download", openapi_extra=rules(upload=True))
def download(
    visit: Visit, name: Text, content: Text, format: Annotated[TableFormat, Form()]
) -> Response:
    return _opened(visit, name, _decoded(content)).owners(format)


def _opened(visit: Visit, name: str, content: bytes) -> LeadFile:
    if len(content) > visit.site.upload_bytes:
        raise too_large(visit.site.upload_bytes)
    return LeadFile(visit.site, visit.team, name, content)


def _decoded(content: str) -> bytes:
    try:
        return b64decode(content, validate=True)
    except (binascii.Error, ValueError):
        raise InputError("the file was damaged on its way back; upload it again") from None


def _show(visit: Visit, outcome: BatchOutcome, **context: object) -> Response:
    counts = Counter(lead.agent_id for lead in outcome.assignments)
    agents = [agent for agent in views.agents(visit.site.engine) if agent.team == visit.team]
    split = [(agent, counts[agent.agent_id]) for agent in agents if agent.agent_id in counts]
    return visit.show(
        "upload.html",
        outcome=outcome,
        split=sorted(split, key=lambda pair: -pair[1]),
        parked=Counter(lead.reason for lead in outcome.parked).most_common(),
        **context,
    )
