"""A made-up floor, run through the same functions as a real one."""
