"""What `evenhand serve` answers over HTTP: the console's pages, the JSON API and the probes."""
