"""Messages as CRMs send them. Pure: bytes and headers in, validated messages and rejects out."""

from evenhand_dispatch.intake.leads import LeadReader
from evenhand_dispatch.intake.reading import Reading, Rejected
from evenhand_dispatch.intake.updates import read_updates

__all__ = ["LeadReader", "Reading", "Rejected", "read_updates"]
