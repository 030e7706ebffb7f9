"""The `evenhand` command line: wiring and printing, no decisions."""
