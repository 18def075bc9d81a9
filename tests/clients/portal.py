"""Starts and stops the programs under test."""

import os
import re
import socket
import subprocess
import tempfile
import time
from collections.abc import Callable, Iterator
from contextlib import contextmanager
from dataclasses import dataclass
from pathlib import Path

import requests

ROOT = Path(__file__).resolve().parents[2]
BINARY = os.environ["VITRINE"]
TIMEOUT = 60


@dataclass
class Portal:
    url: str
    process: subprocess.Popen

    @property
    def address(self) -> str:
        return self.url.removeprefix("http://")

    def get(self, path: str, **parameters) -> requests.Response:
        return fetch(self.url + path, **parameters)


def fetch(url: str, **parameters) -> requests.Response:
    response = requests.get(url, params=parameters, timeout=TIMEOUT)
    assert response.status_code == 200, f"{response.url}: {response.text[:300]}"
    return response


def output(*command, stdin: str = "") -> bytes:
    """The standard output of a command that must succeed."""
    done = subprocess.run(command, input=stdin.encode(), capture_output=True, timeout=TIMEOUT, check=False)
    assert done.returncode == 0, done.stderr.decode(errors="replace")
    return done.stdout


def vitrine(*arguments) -> bytes:
    return output(BINARY, *arguments)


@contextmanager
def running(command: list, ready: Callable[[str], object]) -> Iterator[tuple[subprocess.Popen, object]]:
    """Yields a process once `ready` makes something of its log, with what it made."""
    with tempfile.NamedTemporaryFile() as log:
        process = subprocess.Popen(command, stdin=subprocess.DEVNULL, stdout=log, stderr=log)
        try:
            deadline = time.monotonic() + TIMEOUT
            while not (sign := ready(text := Path(log.name).read_text(errors="replace"))):
                assert process.poll() is None and time.monotonic() < deadline, f"{command} did not start:\n{text}"
                time.sleep(0.05)
            yield process, sign
        finally:
            process.terminate()
            try:
                process.wait(30)
            finally:
                process.kill()


@contextmanager
def announced(command: list) -> Iterator[Portal]:
    with running(command, lambda log: re.search(r"Serving .* at (http://\S+)/", log)) as (process, match):
        yield Portal(match[1], process)


def serving(*arguments):
    return announced([BINARY, *arguments, "--listen", "127.0.0.1:0"])


def free_port() -> int:
    with socket.create_server(("127.0.0.1", 0)) as server:
        return server.getsockname()[1]


def is_listening(port: int) -> bool:
    with socket.socket() as probe:
        return probe.connect_ex(("127.0.0.1", port)) == 0


def example(name: str, folder: Path, substitutions: dict[str, str]) -> Path:
    """Copies a file of docs/examples, with other ports and paths."""
    text = (ROOT / "docs/examples" / name).read_text()
    assert all(old in text for old in substitutions), f"{name} lacks one of {list(substitutions)}"
    copy = folder / name
    copy.write_text(re.sub("|".join(map(re.escape, substitutions)), lambda old: substitutions[old[0]], text))
    return copy
