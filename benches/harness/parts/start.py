"""From starting the process to the end of its first Brief page, with the index in the page cache."""

import statistics

from .. import vitrine
from ..bench import Bench

STARTS = 5


def run(bench: Bench) -> None:
    times = []
    for _start in range(STARTS):
        with vitrine.portal(bench) as (server, _):
            times.append(server.start_ms)
    bench.figures.vitrine.values["start"] = statistics.median(times)
