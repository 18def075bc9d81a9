"""Time and memory of building an index from nothing."""

from .. import lucene, vitrine
from ..bench import Bench


def run(bench: Bench) -> None:
    # Otherwise the first to run would pay for reading the disk.
    for path in bench.files:
        with path.open("rb") as file:
            while file.read(1 << 20):
                pass
    vitrine.index(bench, again=True)
    if not bench.options.alone:
        lucene.index(bench, again=True)
