"""The Brief page of each query, one request at a time, beside Lucene in process."""

import statistics
from collections import defaultdict

from .. import lucene, vitrine
from ..bench import Bench
from ..process import memory_mb


def run(bench: Bench) -> None:
    time_vitrine(bench)
    if not bench.options.alone:
        lucene.search(bench)


def time_vitrine(bench: Bench) -> None:
    """Once in a run, however many parts compare with these times."""
    side = bench.figures.vitrine
    if side.page_ms:
        return
    times = defaultdict(list)
    with vitrine.portal(bench) as (server, client):
        for query in bench.queries:
            side.hits[query] = vitrine.hits(client, query)
            client.get(vitrine.brief(query))
        for _ in range(bench.options.rounds):
            for query in bench.queries:
                times[query].append(client.get(vitrine.brief(query)).ms)
        side.values["server memory"] = memory_mb(server.pid, "RssAnon")
        side.values["round trip"] = client.median_ms("/healthz", 200)
    side.page_ms = {query: statistics.median(ms) for query, ms in times.items()}
