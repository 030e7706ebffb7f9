"""What dispatch and planning agree on: messages, tables, plans, settings and files."""
