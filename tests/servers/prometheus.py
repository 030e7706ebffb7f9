"""Prometheus, started by whatever command the test gives."""

from contextlib import suppress

import httpx

from tests.servers.process import LOOPBACK, Server

_HTTP = httpx.Client(trust_env=False, timeout=30)


class Prometheus(Server):
    def __init__(self, command, log_file, port, **popen_options):
        self.url = f"http://{LOOPBACK}:{port}"
        super().__init__(command, log_file, **popen_options)

    def is_ready(self):
        with suppress(httpx.TransportError):
            return _HTTP.get(f"{self.url}/-/ready").status_code == 200
        return False

    def api(self, path, **parameters):
        answer = _HTTP.get(f"{self.url}/api/v1/{path}", params=parameters).json()
        assert answer["status"] == "success", answer
        return answer["data"]

    def query(self, expression):
        """The labels and the present value of each series."""
        found = self.api("query", query=expression)["result"]
        return [(series["metric"], float(series["value"][1])) for series in found]

    def values(self, expression):
        return [value for _, value in self.query(expression)]
