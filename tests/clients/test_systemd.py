"""docs/examples/vitrine.service is a valid unit whose command works."""

import re
import shlex
import shutil
import subprocess

import pytest

from portal import BINARY, TIMEOUT, announced, example
from sites import GENERATED


@pytest.fixture
def unit(tmp_path, generated_site):
    substitutions = {
        "/usr/local/bin/vitrine": BINARY,
        "/srv/vitrine": str(generated_site),
        "/var/lib/vitrine": str(tmp_path / "state"),
        ":8080": ":0",
    }
    return example("vitrine.service", tmp_path, substitutions)


@pytest.mark.skipif(not shutil.which("systemd-analyze"), reason="systemd-analyze is not installed")
def test_systemd_accepts_the_unit(unit):
    command = ["systemd-analyze", "verify", unit]
    done = subprocess.run(command, capture_output=True, text=True, timeout=TIMEOUT, check=False)
    # A misspelt key is only a warning.
    assert (done.returncode, [line for line in done.stderr.splitlines() if unit.name in line]) == (0, [])


def test_the_units_command_serves_and_stops_cleanly(unit):
    with announced(shlex.split(re.search("^ExecStart=(.*)", unit.read_text(), re.MULTILINE)[1])) as portal:
        assert portal.get("/api/search").json()["total"] == len(GENERATED)
    assert portal.process.returncode == 0
