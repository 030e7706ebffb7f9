"""From a message to feedback or agent changes: one object or an array, in any envelope."""

from typing import TypeVar

from pydantic import ValidationError

from evenhand_dispatch.intake.envelopes import Headers, documents
from evenhand_dispatch.intake.reading import Reading, Rejected
from evenhand_schemas.messages import AgentChange, Feedback
from evenhand_schemas.validation import describe

Update = TypeVar("Update", Feedback, AgentChange)


def read_updates(model: type[Update], value: bytes | None, headers: Headers) -> Reading[Update]:
    """Bad items are rejected one by one. Raises InputError when nothing in it can be used."""
    reading = Reading[Update]()
    for document in documents(value, headers):
        if document.fault:
            reading.rejected.append(Rejected(document.body, document.fault))
        elif document.operation not in "cru":
            reading.ignored += 1
        else:
            try:
                reading.items.append(model.model_validate(document.body))
            except ValidationError as error:
                reading.rejected.append(Rejected(document.body, describe(error, model)))
    reading.refuse_if_all_bad()
    return reading
