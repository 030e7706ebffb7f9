"""Skills and priority that a team's rules derive from a lead's attributes."""

import re
from collections.abc import Sequence
from fnmatch import fnmatchcase

from evenhand_dispatch.routing.attributes import values_at
from evenhand_schemas.messages import Lead
from evenhand_schemas.names import LONGEST_NAME, MOST_SKILLS, skill_set
from evenhand_schemas.settings.routing import LeadRule, Range

_DECIMAL_COMMA = re.compile(r"^(-?\d+),(\d\d?)$")


def classify(lead: Lead, rules: Sequence[LeadRule]) -> tuple[list[str], int]:
    """The skills a lead needs and its priority. Of several rules' priorities the last holds."""
    skills, priority = list(lead.skills), lead.priority
    for rule in rules:
        if _applies(rule, lead):
            skills += rule.skills
            for path in rule.skills_from:
                skills += _as_skills(values_at(lead.attributes, path))
            priority = priority if rule.priority is None else rule.priority
    return sorted(skill_set(skills)) if skills else skills, priority


def _applies(rule: LeadRule, lead: Lead) -> bool:
    return all(
        any(
            _matches(value, wanted)
            for value in values_at(lead.attributes, path)
            for wanted in any_of
        )
        for path, any_of in rule.when.items()
    )


def _matches(value: object, wanted: Range | str | float) -> bool:
    text = str(value).strip().casefold()
    if isinstance(wanted, str | bool):
        # Only * is special. Odoo's `false` means empty, so no pattern but the word matches it.
        pattern = str(wanted).casefold().replace("[", "[[]").replace("?", "[?]")
        return text == pattern if value is False else fnmatchcase(text, pattern)
    try:
        number = float(_DECIMAL_COMMA.sub(r"\1.\2", text).replace(",", ""))
    except ValueError:
        return False
    if not isinstance(wanted, Range):
        return number == wanted
    high_enough = wanted.at_least is None or number >= wanted.at_least
    return high_enough and (wanted.below is None or number < wanted.below)


def _as_skills(values: list[object]) -> list[str]:
    """Attributes are unchecked, and a skill must be fit to store."""
    texts = (str(value) for value in values if type(value) in (str, int))
    parts = (part.strip() for text in texts for part in text.split("|"))
    skills = ("".join(filter(str.isprintable, part[:LONGEST_NAME])) for part in parts)
    return [skill for skill in skills if skill][:MOST_SKILLS]
