"""Each container's own command and environment, run as a local process."""

import json
from concurrent.futures import ThreadPoolExecutor

from evenhand_schemas.migrations.migrate import known_versions
from tests.deploy.conftest import PLANNERS, SECRETS
from tests.deploy.containers import from_compose, from_crontab, from_kubernetes
from tests.deploy.tools import PASSWORDS, kubernetes_objects, pod_of

SUCCESSES = ("published", "unchanged")


def planned(log):
    """Every line must be JSON. Gives the planner of each team that was served."""
    lines = [json.loads(line) for line in log.splitlines()]
    assert not [line for line in lines if line["level"] == "error"], log
    return {line["team"]: line["planner"] for line in lines if line.get("outcome") in SUCCESSES}


def test_both_migrations_reach_this_release(stack):
    job = from_kubernetes("Job/migrate", stack, SECRETS).run(stack.folder)
    assert stack.version == json.loads(job.stdout)["schema_version"] == known_versions()[-1]


def test_the_database_is_healthy_and_wants_its_password(stack):
    assert stack.health_check("postgres", from_compose("postgres", stack)) == 0
    container = from_compose("migrate", stack)
    container.environment["PGPASSWORD"] = "wrong"
    result = container.run(stack.folder, ["evenhand", "doctor"])
    assert (result.returncode, "Give the right user and password" in result.stdout) == (1, True)


def test_each_planner_container_serves_its_own_teams(stack, night):
    assert {name: planned(planner.log) for name, planner in night.items()} == {
        "staffing": {"claims": "staffing", "mail": "staffing"},
        "sizing": {"support": "sizing"},
        "rostering": {"calls": "roster"},
    }
    assert [each.process.returncode for each in night.values()] == [0, 0, 0]
    assert stack.health_check("rostering", night["rostering"].container) == 0


def test_the_cronjobs_shards_serve_every_team_once(stack, night):
    pods = [
        from_kubernetes(name, stack, SECRETS, JOB_COMPLETION_INDEX=str(index))
        for name, each in kubernetes_objects().items()
        if each["kind"] == "CronJob"
        for index in range(each["spec"]["jobTemplate"]["spec"]["completions"])
    ]
    with ThreadPoolExecutor(2) as nodes:
        results = list(nodes.map(lambda pod: pod.run(stack.folder), pods))
    assert len(results) == 6
    for each in results:
        assert each.returncode == 0, each.stderr
    shards = [planned(each.stdout + each.stderr) for each in results]
    assert sorted(item for shard in shards for item in shard.items()) == list(PLANNERS.items())
    assert max(map(len, shards)) == 1  # the two staffing teams went to different pods


def test_the_hosts_crontab_serves_every_team(stack, night):
    home = stack.volume("home")
    password = PASSWORDS["POSTGRES_PASSWORD"].replace(":", r"\:")
    (home / ".pgpass").write_text(f"*:*:evenhand:evenhand:{password}\n")
    (home / ".pgpass").chmod(0o600)
    result = from_crontab(stack, HOME=str(home)).run(home)
    log = (stack.volume("log") / "nightly.log").read_text()
    assert (result.returncode, planned(log)) == (0, PLANNERS)


def test_the_dispatchers_pass_their_probes(stack, compose_kafka, dispatchers):
    in_compose, in_kubernetes = dispatchers
    assert stack.health_check("kafka", compose_kafka.container) == 0
    assert stack.health_check("dispatcher", in_compose.container) == 0
    assert stack.health_check("dispatcher", from_compose("dispatcher", stack)) == 1  # not started
    [spec] = pod_of(kubernetes_objects()["Deployment/dispatcher"])["spec"]["containers"]
    ports = {each["name"]: each["containerPort"] for each in spec["ports"]}
    for kind in ("startup", "liveness", "readiness"):
        probe = spec[f"{kind}Probe"]["httpGet"]
        assert (ports[probe["port"]], in_kubernetes.answers(probe["path"])) == (8000, True)
    assert all("serving" in [line["message"] for line in each.log_lines()] for each in dispatchers)


def test_doctor_finds_the_deployment_in_order(stack, dispatchers):
    findings = json.loads(stack.evenhand("doctor", "--format", "json"))
    assert [(each["check"], each["status"]) for each in findings] == [
        ("settings", "ok"),
        ("database", "ok"),
        ("database", "warning"),  # the tests' PostgreSQL runs without fsync
        ("schema", "ok"),
        ("broker", "ok"),
        ("topics", "ok"),
        ("group", "ok"),
    ]
