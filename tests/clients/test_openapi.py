"""schemathesis tries the JSON API against its own description."""

import subprocess
import sys
from pathlib import Path

from lxml import etree

CHECKS = "not_a_server_error,status_code_conformance,content_type_conformance,response_schema_conformance"


def test_no_request_fails_or_breaks_the_schema(demo, tmp_path):
    command = [
        Path(sys.executable).with_name("schemathesis"),
        *("run", f"{demo.url}/api/openapi.json", "--checks", CHECKS),
        *("--phases", "examples,coverage,fuzzing", "--seed", "1", "--max-examples", "50"),
        *("--generation-database", "none", "--report-junit-path", "report.xml", "--no-color"),
    ]
    done = subprocess.run(command, cwd=tmp_path, capture_output=True, text=True, timeout=300, check=False)
    print(done.stdout, done.stderr)
    assert done.returncode == 0
    tried = etree.parse(tmp_path / "report.xml").xpath("//testcase[not(skipped)]/@name")
    assert set(tried) == {f"GET {path}" for path in demo.get("/api/openapi.json").json()["paths"]}
