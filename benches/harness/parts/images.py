"""Thumbnails and tiles of a 100-megapixel master, beside vipsthumbnail."""

import random
import shutil
import statistics
import time
from collections.abc import Iterator
from concurrent.futures import ThreadPoolExecutor
from contextlib import contextmanager
from pathlib import Path

from .. import master, vitrine
from ..bench import Bench
from ..client import Client, Failure
from ..process import Server, measure, memory_mb, output

TILE = 512
SCALES = (1, 2, 4, 8, 16)
TILES_A_SCALE = 20
THUMBNAILS = 3
SEARCH_PAUSE_SECONDS = 0.01


def run(bench: Bench) -> None:
    for name, file in master.make(bench).items():
        site = file.parents[2]
        figures = _thumbnail(bench, site) | _tiles(bench, site) | _search_meanwhile(bench, site)
        bench.figures.vitrine.values |= {f"{name} {key}": value for key, value in figures.items()}
        bench.figures.notes[f"{name} master"] = (
            f"synthetic, {master.WIDTH} x {master.HEIGHT}, {file.stat().st_size / 1e6:.0f} MB"
        )
        if not bench.options.alone:
            command = ["vipsthumbnail", str(file), "-s", "240", "-o", str(bench.options.work / "thumbnail.jpg")]
            runs = [measure(command) for _ in range(THUMBNAILS)]
            bench.figures.tools.values |= {
                f"{name} thumbnail": statistics.median(usage.seconds for usage in runs) * 1000,
                f"{name} thumbnail rss": max(usage.rss_mb for usage in runs),
            }
            bench.figures.notes["libvips"] = output(["vips", "--version"]).strip().removeprefix("vips-")


@contextmanager
def _fresh(bench: Bench, site: Path) -> Iterator[tuple[Server, Client]]:
    state = bench.options.work / "image-state"
    shutil.rmtree(state, ignore_errors=True)
    with vitrine.serve(bench, site, state) as server, Client(server.port) as client:
        yield server, client


def _picture_ms(client: Client, path: str) -> float:
    answer = client.get(path)
    if not answer.body.startswith(b"\xff\xd8"):
        raise Failure(f"{path} is not a JPEG")
    return answer.ms


def _tile(x: int, y: int, edge: int) -> str:
    return f"/iiif/images/{master.RECORD}-1-1/{x},{y},{edge},{edge}/{TILE},{TILE}/0/default.jpg"


def _thumbnail(bench: Bench, site: Path) -> dict[str, float]:
    times, peaks = [], []
    for _ in range(THUMBNAILS):
        with _fresh(bench, site) as (server, client):
            times.append(_picture_ms(client, f"/media/{master.RECORD}/1/1/t"))
            peaks.append(memory_mb(server.pid, "VmHWM"))
    return {"thumbnail": statistics.median(times), "thumbnail rss": max(peaks)}


def _tiles(bench: Bench, site: Path) -> dict[str, float]:
    """No tile is asked for twice, so a warm one is warm only in that its master has been decoded."""
    paths = []
    for edge in (TILE * scale for scale in SCALES):
        columns, rows = range(master.WIDTH // edge), range(master.HEIGHT // edge)
        grid = [_tile(column * edge, row * edge, edge) for column in columns for row in rows]
        paths += random.Random(edge).sample(grid, min(len(grid), TILES_A_SCALE))
    with _fresh(bench, site) as (server, client):
        first, *warm = [_picture_ms(client, path) for path in paths]
        peak = memory_mb(server.pid, "VmHWM")
    return {"first tile": first, "tile rss": peak, "tile": statistics.median(warm), "slowest tile": max(warm)}


def _search_meanwhile(bench: Bench, site: Path) -> dict[str, float]:
    path = vitrine.brief("big")
    with _fresh(bench, site) as (server, client), Client(server.port) as viewer, ThreadPoolExecutor(1) as pool:

        def search() -> float:
            time.sleep(SEARCH_PAUSE_SECONDS)
            return client.get(path).ms

        idle = statistics.median(search() for _ in range(20))
        decoding = pool.submit(_picture_ms, viewer, _tile(0, 0, TILE))
        times = [search()]
        while not decoding.done():
            times.append(search())
        decoding.result()
    return {"idle search": idle, "busy search": statistics.median(times), "slowest busy search": max(times)}
