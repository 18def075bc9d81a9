"""A keep-alive HTTP client on a bare socket, whose own time is small beside a page's."""

import json
import socket
import statistics
import time
from dataclasses import dataclass
from typing import Any, Self

LOOPBACK = "127.0.0.1"
TIMEOUT_SECONDS = 120


class Failure(Exception):
    """A measurement that cannot be made, or cannot be trusted."""


@dataclass
class Answer:
    status: int
    body: bytes
    ms: float


class Client:
    def __init__(self, port: int) -> None:
        self._socket = socket.create_connection((LOOPBACK, port), TIMEOUT_SECONDS)
        self._socket.setsockopt(socket.IPPROTO_TCP, socket.TCP_NODELAY, 1)
        self._reader = self._socket.makefile("rb", 1 << 18)
        self._host = f"{LOOPBACK}:{port}"

    def __enter__(self) -> Self:
        return self

    def __exit__(self, *_: object) -> None:
        self._reader.close()
        self._socket.close()

    def ask(self, path: str) -> Answer:
        """Times from the first byte sent to the last byte read."""
        request = f"GET {path} HTTP/1.1\r\nHost: {self._host}\r\n\r\n".encode()
        start = time.perf_counter()
        self._socket.sendall(request)
        status, length = self._reader.readline(), None
        if not status:
            raise ConnectionError(f"the server hung up on {path}")
        while len(line := self._reader.readline()) > 2:
            if line[:15].lower() == b"content-length:":
                length = int(line[15:])
        body = self._chunks() if length is None else self._reader.read(length)
        ms = (time.perf_counter() - start) * 1000
        return Answer(int(status.split()[1]), body, ms)

    def get(self, path: str) -> Answer:
        """As `ask`, but an error page, which would be quick, is never taken for an answer."""
        answer = self.ask(path)
        if answer.status != 200:
            raise Failure(f"{path} gave status {answer.status}")
        return answer

    def json(self, path: str) -> Any:
        return json.loads(self.get(path).body)

    def median_ms(self, path: str, times: int) -> float:
        self.get(path)
        return statistics.median(self.get(path).ms for _ in range(times))

    def _chunks(self) -> bytes:
        chunks = []
        while size := int(self._reader.readline(), 16):
            chunks.append(self._reader.read(size))
            self._reader.readline()
        self._reader.readline()
        return b"".join(chunks)
