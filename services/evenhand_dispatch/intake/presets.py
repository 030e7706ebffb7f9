"""Where each CRM keeps a lead's fields."""

from dataclasses import dataclass, field, fields, replace

from evenhand_schemas.settings.intake import IntakeSettings, Preset


@dataclass(frozen=True)
class Layout:
    """Paths to try for each field. Evenhand's own names come last, so they work with any preset."""

    leads: tuple[str, ...] = ("leads",)
    batch_id: tuple[str, ...] = ("batch_id",)
    team: tuple[str, ...] = ("team",)
    lead_id: tuple[str, ...] = ("lead_id",)
    skills: tuple[str, ...] = ("skills",)
    customer_id: tuple[str, ...] = ("customer_id",)
    priority: tuple[str, ...] = ("priority",)
    email: tuple[str, ...] = ()
    phone: tuple[str, ...] = ()
    created_at: tuple[str, ...] = ()
    only: dict[str, list[str]] = field(default_factory=dict)


PRESETS: dict[Preset, Layout] = {
    "evenhand": Layout(),
    # Records, query results, Apex trigger payloads, PushTopic and Change Data Capture events.
    "salesforce": Layout(
        leads=("records", "new", "sobject", "data.sobject", "data.payload", "leads"),
        lead_id=("Id", "ChangeEventHeader.recordIds", "lead_id"),
        email=("Email",),
        phone=("Phone", "MobilePhone"),
        created_at=("CreatedDate",),
        only={
            "ChangeEventHeader.changeType": ["CREATE", "GAP_CREATE"],
            "event.type": ["created"],
            "data.event.type": ["created"],
        },
    ),
    # Webhook arrays and API results. `eventId` repeats between events, so it identifies nothing.
    "hubspot": Layout(
        leads=("results", "leads"),
        lead_id=("objectId", "id", "lead_id"),
        email=("properties.email.value", "properties.email"),
        phone=("properties.phone.value", "properties.phone", "properties.mobilephone"),
        created_at=("occurredAt", "createdAt"),
        only={
            "subscriptionType": ["contact.creation", "object.creation"],
            "objectTypeId": ["0-1", "0-136"],  # Contacts and leads.
        },
    ),
    # API results, and notifications, which list ids.
    "zoho": Layout(
        leads=("data", "leads"),
        lead_id=("id", "ids", "lead_id"),
        email=("Email",),
        phone=("Phone", "Mobile"),
        created_at=("Created_Time",),
        only={"operation": ["insert"]},
    ),
    # Webhooks and JSON-RPC results. A link to another record is an id or an [id, name] pair.
    "odoo": Layout(
        leads=("result.records", "result", "records", "leads"),
        lead_id=("id", "_id", "lead_id"),
        customer_id=("partner_id.0", "partner_id.id", "partner_id", "customer_id"),
        email=("email_normalized", "email_from"),
        phone=("phone_sanitized", "phone", "mobile"),
        created_at=("create_date",),
    ),
}


def layout_for(settings: IntakeSettings) -> Layout:
    given = settings.model_dump(include={each.name for each in fields(Layout)}, exclude_none=True)
    return replace(PRESETS[settings.preset], **given)
