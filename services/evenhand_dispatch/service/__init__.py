"""The long-running dispatcher: its threads, its health and its logs."""
