"""Runs the service and its HTTP side until SIGTERM or Ctrl-C."""

import gc
import logging
import signal
import socket

import uvicorn
from sqlalchemy import Engine

from evenhand_console.app import create_app
from evenhand_dispatch.service.service import Service
from evenhand_schemas.errors import EvenhandError
from evenhand_schemas.settings import Settings

log = logging.getLogger("evenhand.service")


def serve(engine: Engine, settings: Settings, host: str, port: int) -> None:
    # The port comes first: a replica that cannot have it must not join the group.
    with _listen(host, port) as listener:
        app = create_app(Service(engine, settings))
        config = uvicorn.Config(app, log_config=None, access_log=False, timeout_graceful_shutdown=2)
        server = uvicorn.Server(config)
        # Uvicorn drains, then raises the signal again. With this handler that ends in status 0.
        for stop in (signal.SIGTERM, signal.SIGINT):
            signal.signal(stop, server.handle_exit)
        _collect_garbage_rarely()
        log.info("serving", extra={"host": host, "port": listener.getsockname()[1]})
        server.run([listener])
    log.info("stopped")


def _listen(host: str, port: int) -> socket.socket:
    family = socket.AF_INET6 if ":" in host else socket.AF_INET
    try:
        listener = socket.create_server((host, port), family=family)
    except OSError as error:
        raise EvenhandError(
            f"cannot listen on {host} port {port}: {error.strerror}; give another --port or --host"
        ) from None
    # asyncio does this only for sockets of its own making; without it answers can wait 40 ms.
    listener.setsockopt(socket.IPPROTO_TCP, socket.TCP_NODELAY, 1)
    return listener


def _collect_garbage_rarely() -> None:
    """A transaction makes many short-lived objects and next to no cycles."""
    gc.freeze()
    gc.set_threshold(50_000)
