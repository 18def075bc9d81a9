"""Single Record pages a second under wrk, beside nginx serving the same bytes as files."""

import os
import re
import shutil
import statistics
from collections.abc import Iterator
from contextlib import ExitStack, contextmanager
from pathlib import Path
from urllib.parse import quote, unquote

from .. import vitrine
from ..bench import Bench
from ..client import LOOPBACK, Client, Failure
from ..options import BENCHES
from ..process import free_port, output, serving

RECORDS = 400
CONNECTIONS = 32
SECONDS = 2
NGINX = """{user}
daemon off;
worker_processes auto;
pid nginx.pid;
events {{}}
http {{
  access_log off;
  sendfile on;
  tcp_nopush on;
  open_file_cache max=1000;
  keepalive_requests 100000000;
  default_type text/html;
  client_body_temp_path temp;
  proxy_temp_path temp;
  fastcgi_temp_path temp;
  uwsgi_temp_path temp;
  scgi_temp_path temp;
  server {{ listen {address}; root pages; }}
}}
"""


def run(bench: Bench) -> None:
    folder = bench.folder / "nginx"
    shutil.rmtree(folder, ignore_errors=True)
    (folder / "pages/records").mkdir(parents=True)
    with vitrine.portal(bench) as (server, client), ExitStack() as peers:
        pages = {path: client.get(path).body for path in _paths(bench, client)}
        (folder / "paths").write_text("".join(f"{path}\n" for path in pages))
        sides = {server.port: bench.figures.vitrine}
        if not bench.options.alone:
            sides[peers.enter_context(_nginx(folder, pages))] = bench.figures.tools
            bench.figures.notes["nginx"] = output(["nginx", "-v"]).strip().rpartition("/")[2]
        turns = [{port: _rate(port, folder / "paths") for port in sides} for _ in range(bench.options.rounds)]
    for port, side in sides.items():
        side.values["record rate"] = statistics.median(turn[port] for turn in turns)
    mean_kb = sum(map(len, pages.values())) / len(pages) / 1000
    bench.figures.notes["Record pages"] = (
        f"{len(pages)} of {mean_kb:.1f} kB on average, {CONNECTIONS} connections, the median of {len(turns)} turns "
        f"of {SECONDS} s; wrk shares the cores"
    )


def _paths(bench: Bench, client: Client) -> list[str]:
    """Hits of all the queries, the first of each before any second one, so that they lie all over the index."""
    results = [client.json(f"/api/search?q={quote(query)}")["records"] for query in ["", *bench.queries]]
    ranked = sorted((rank, record["url"]) for records in results for rank, record in enumerate(records))
    return list(dict.fromkeys(path for _, path in ranked))[:RECORDS]


@contextmanager
def _nginx(folder: Path, pages: dict[str, bytes]) -> Iterator[int]:
    for path, body in pages.items():
        file = folder / "pages" / unquote(path).lstrip("/")
        file.parent.mkdir(parents=True, exist_ok=True)
        file.write_bytes(body)
    port = free_port()
    # Root's workers would become a user who may not be able to read the work folder.
    user = "user root;" if os.geteuid() == 0 else ""
    (folder / "nginx.conf").write_text(NGINX.format(user=user, address=f"{LOOPBACK}:{port}"))
    command = ["nginx", "-p", str(folder), "-c", "nginx.conf", "-e", "stderr"]
    with serving(command, port, next(iter(pages)), folder / "nginx.log"):
        with Client(port) as client:
            if any(client.get(path).body != body for path, body in pages.items()):
                raise Failure("nginx does not serve the same bytes")
        yield port


def _rate(port: int, paths: Path) -> float:
    threads = max(1, min(CONNECTIONS, len(os.sched_getaffinity(0)) // 2))
    load = [f"-t{threads}", f"-c{CONNECTIONS}", f"-d{SECONDS}s"]
    report = output(["wrk", *load, "-s", BENCHES / "paths.lua", f"http://{LOOPBACK}:{port}", "--", paths])
    rate = re.search(r"Requests/sec:\s*([\d.]+)", report)
    if not rate or "Non-2xx" in report or "Socket errors" in report:
        raise Failure(f"wrk met errors:\n{report}")
    return float(rate[1])
