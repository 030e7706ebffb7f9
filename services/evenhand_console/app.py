"""The service's HTTP side."""

from collections.abc import AsyncIterator
from contextlib import asynccontextmanager
from importlib.metadata import version

from fastapi import FastAPI

from evenhand_console.probes import probes
from evenhand_dispatch.service.service import Service


def create_app(service: Service) -> FastAPI:
    """The service runs for as long as the app does."""

    @asynccontextmanager
    async def lifespan(_: FastAPI) -> AsyncIterator[None]:
        async with service.running():
            yield

    # FastAPI's documentation pages load their scripts from the internet.
    app = FastAPI(
        title="Evenhand",
        version=version("evenhand"),
        lifespan=lifespan,
        docs_url=None,
        redoc_url=None,
    )
    app.include_router(probes(service))
    return app
