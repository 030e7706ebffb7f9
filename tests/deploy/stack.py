"""The Compose file's services as local processes, in a copy of deploy/."""

import json
import re
import shutil
import subprocess
from contextlib import ExitStack, suppress

import httpx
import yaml
from psycopg import sql

from tests.deploy.containers import from_compose
from tests.deploy.tools import DEPLOY, compose_services, tool
from tests.servers.brokers import ApacheKafka
from tests.servers.postgres import running_postgres
from tests.servers.process import LOOPBACK, Server, free_port
from tests.servers.prometheus import Prometheus

_SHARED_PORTS = (9090, 9092, 19092, 29093)
_HTTP = httpx.Client(trust_env=False, timeout=30, limits=httpx.Limits(max_keepalive_connections=0))


class Process(Server):
    """Ready once it has logged these words."""

    def __init__(self, container, folder, words, command=None):
        self.container, self._words = container, words
        log_file = folder / f"{container.ports[8000]}.log"
        super().__init__(command or container.words, log_file, env=container.variables, cwd=folder)

    def is_ready(self):
        return self._words in self.log

    def log_lines(self):
        return [json.loads(line) for line in self.log.splitlines()]


class Dispatcher(Process):
    def __init__(self, container, folder):
        super().__init__(container, folder, "")
        self.address = f"{LOOPBACK}:{container.ports[8000]}"

    def answers(self, path):
        with suppress(httpx.TransportError):
            return _HTTP.get(f"http://{self.address}{path}").status_code == 200
        return False

    def is_ready(self):
        return self.answers("/readyz")


class Stack(ExitStack):
    def __init__(self, folder):
        super().__init__()
        self.folder = folder
        self.deploy = shutil.copytree(DEPLOY, folder / "deploy")
        self._ports = {port: free_port() for port in _SHARED_PORTS}

    def ports(self):
        return self._ports | {8000: free_port()}

    def volume(self, name):
        """A folder of deploy/, or a new one for a named volume."""
        is_named = not (name.startswith(".") or name == "settings")
        path = (self.folder / "volumes" if is_named else self.deploy) / name
        path.mkdir(parents=True, exist_ok=True)
        return path

    def launch(self, server):
        self.callback(server.kill)
        return server.launch()

    def evenhand(self, *arguments):
        """As `docker compose run dispatcher ...` would."""
        command = ["evenhand", *map(str, arguments)]
        result = from_compose("dispatcher", self).run(self.folder, command)
        assert result.returncode == 0, result.stdout + result.stderr
        return result.stdout

    def health_check(self, name, container):
        """The exit status of the service's health check."""
        _, program, *arguments = compose_services()[name]["healthcheck"]["test"]
        in_image = {
            "pg_isready": [str(self.postgres.binaries / "pg_isready")],
            "/opt/kafka/bin/kafka-cluster.sh": ApacheKafka.java(
                "org.apache.kafka.tools.ClusterTool"
            ),
        }
        command = [*in_image.get(program, [program]), *map(container.local, arguments)]
        return subprocess.run(
            command, env=container.variables, cwd=self.folder, capture_output=True
        ).returncode

    def start_postgres(self):
        """What the image's entry point does with its variables."""
        self.postgres = self.enter_context(running_postgres())
        self._ports[5432] = self.postgres.port
        given = compose_services()["postgres"]["environment"]
        user, database = (sql.Identifier(given[f"POSTGRES_{key}"]) for key in ("USER", "DB"))
        role = sql.SQL("CREATE ROLE {} LOGIN PASSWORD {}")
        self.postgres.execute(role.format(user, given["POSTGRES_PASSWORD"]))
        self.postgres.execute(sql.SQL("CREATE DATABASE {} OWNER {}").format(database, user))
        rules = "host all postgres all trust\nhost all all all scram-sha-256\n"
        (self.postgres.log_file.parent / "data/pg_hba.conf").write_text(rules)
        self.postgres.execute("SELECT pg_reload_conf()")

    def launch_kafka(self):
        """The image's own setup code turns the variables into a formatted broker."""
        container = from_compose("kafka", self)
        default, mounted, final = map(self.volume, ("default", "mounted", "final"))
        for name in ("server.properties", "log4j2.yaml", "tools-log4j2.yaml"):
            (default / name).touch()
        setup = [*ApacheKafka.java("kafka.docker.KafkaDockerWrapper"), "setup"]
        setup += ["--default-configs-dir", default, "--mounted-configs-dir", mounted]
        setup += ["--final-configs-dir", final]
        result = subprocess.run(setup, env=container.variables, capture_output=True, text=True)
        assert result.returncode == 0, result.stdout + result.stderr
        command = [*ApacheKafka.java("kafka.Kafka"), final / "server.properties"]
        return self.launch(Process(container, self.folder, "", command))

    def launch_planner(self, name):
        """Its schedule becomes every second. Stopping it waits for the run that is under way."""
        tool("supercronic")
        container = from_compose(name, self)
        crontab = self.folder / container.words[-1]
        crontab.write_text(re.sub(r"(?m)^\d+ \d+ ", "* * * * ", crontab.read_text()))
        return self.launch(Process(container, self.folder, '"msg":"starting"'))

    def start_prometheus(self, dispatchers):
        """The replicas' addresses stand in for DNS, and time passes faster."""
        container = from_compose("prometheus", self)
        file = self.deploy / "prometheus/prometheus.yml"
        config = yaml.safe_load(file.read_text())
        [job] = config["scrape_configs"]
        del job["dns_sd_configs"]
        job["static_configs"] = [{"targets": [each.address for each in dispatchers]}]
        config["global"] = dict.fromkeys(config["global"], "1s")
        file.write_text(yaml.safe_dump(config))
        command = [tool("prometheus"), *container.words]
        server = Prometheus(command, self.folder / "prometheus.log", container.ports[9090])
        return self.launch(server).wait_until_ready()
