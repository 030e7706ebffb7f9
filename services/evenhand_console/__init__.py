"""What `evenhand serve` answers over HTTP."""
