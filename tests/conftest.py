import io
import os
import shlex
import sys
from typing import NamedTuple

import pytest
from hypothesis import HealthCheck, settings
from hypothesis.internal.conjecture import providers

from htcalc.cli.main import run

# Seeded, so that a failure repeats. HYPOTHESIS_PROFILE=thorough searches afresh, and for longer.
_QUIET = {"deadline": None, "suppress_health_check": list(HealthCheck), "database": None}
settings.register_profile("quick", derandomize=True, max_examples=40, **_QUIET)
settings.register_profile("thorough", max_examples=1500, **_QUIET)
settings.load_profile(os.environ.get("HYPOTHESIS_PROFILE", "quick"))
# Hypothesis also draws on constants in whichever modules are loaded by then, which differs from
# one worker and one run to the next, and so would undo the seed.
if hasattr(providers, "_get_local_constants"):
    _CONSTANTS = providers.Constants()
    providers._get_local_constants = lambda: _CONSTANTS


class Run(NamedTuple):
    status: int
    out: str
    err: str

    @property
    def words(self):
        """The output without its line breaks and padding."""
        return " ".join(self.out.split())


@pytest.fixture
def cli(capsys, monkeypatch, tmp_path):
    """Runs a command line in this process, from an empty folder."""
    monkeypatch.chdir(tmp_path)
    monkeypatch.delenv("COLUMNS", raising=False)

    def invoke(command, *more, stdin=""):
        data = stdin if isinstance(stdin, bytes) else stdin.encode()
        monkeypatch.setattr(sys, "stdin", io.TextIOWrapper(io.BytesIO(data)))
        status = run([*shlex.split(command), *map(str, more)])
        return Run(status, *capsys.readouterr())

    return invoke
