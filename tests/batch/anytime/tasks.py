"""Tasks for workers, apart from the tests so that a worker need not import pytest."""

import os
import time

from evenhand_schemas.errors import InfeasibleError


def double(channel):
    os.write(1, b"a solver's banner\n")
    channel.send(2 * channel.receive())


def hang(channel):
    channel.send(os.getpid())
    time.sleep(600)


def refuse(channel):
    raise InfeasibleError("no plan")


def divide_by_zero(channel):
    channel.send(1 / 0)
