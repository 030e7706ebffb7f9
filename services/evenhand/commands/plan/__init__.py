"""`evenhand plan ...`: one module per planner."""
