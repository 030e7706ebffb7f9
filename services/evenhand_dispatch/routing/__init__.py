"""Who may take a lead: skills, caps, shifts and returning customers. No I/O and no clock."""
