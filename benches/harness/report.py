"""Sets the figures against the targets, in Markdown."""

from collections.abc import Callable, Collection, Iterator
from dataclasses import dataclass
from statistics import mean, median

from .figures import Figures, Side

TARGET_RECORDS, DATASETTE_RECORDS = 1_000_000, 128_233
# Ten times the records may take twelve times as long.
GROWTH_ALLOWED = 1.2


@dataclass
class Target:
    text: str
    # From Vitrine's figure and the other one; None if it needs the other one and that is absent.
    is_met: Callable[[float, float | None], bool | None]


def under(limit: float, unit: str) -> Target:
    return Target(f"under {limit:,g} {unit}", lambda ours, _: ours < limit)


def faster(times: float) -> Target:
    return Target(f"{times:g}x faster", lambda ours, theirs: None if theirs is None else theirs >= ours * times)


def within(times: float) -> Target:
    return Target(f"at most {times:.3g}x", lambda ours, theirs: None if theirs is None else ours <= theirs * times)


A_THIRD = Target("a third or better", lambda ours, theirs: None if theirs is None else ours * 3 >= theirs)


@dataclass
class Row:
    name: str
    unit: str
    ours: float | None
    peer: str = ""
    theirs: float | None = None
    target: Target | None = None
    # Whether the ratio says how many times faster Vitrine is, and not how large its figure is.
    as_speed: bool = False

    def markdown(self, ours: float) -> str:
        other = ratio = verdict = ""
        if self.theirs:
            other = f"{self.peer} {_number(self.theirs)} {self.unit}"
            ratio = f"{_number(ours / self.theirs)}x"
            if self.as_speed:
                ratio = f"{_number(max(self.theirs / ours, ours / self.theirs))}x "
                ratio += "faster" if ours <= self.theirs else "slower"
        if self.target:
            verdict = {True: "met", False: "**missed**", None: "no peer"}[self.target.is_met(ours, self.theirs)]
        cells = [self.name, f"{_number(ours)} {self.unit}", other, ratio, self.target.text if self.target else ""]
        return f"| {' | '.join(cells)} | {verdict} |"


def _number(value: float) -> str:
    return f"{value:,.0f}" if value >= 100 else f"{value:#.3g}".rstrip(".")


def _mean_page(figures: Figures, side: Side, kinds: Collection[str] | None = None) -> float | None:
    queries = [query for kind, query in figures.queries if kinds is None or kind in kinds]
    if not queries or not side.page_ms.keys() >= set(queries):
        return None
    return mean(side.page_ms[query] for query in queries)


def _pages(figures: Figures) -> Iterator[Row]:
    def row(name: str, kinds: Collection[str] | None, target: Target | None = None) -> Row:
        ours, theirs = (_mean_page(figures, side, kinds) for side in (figures.vitrine, figures.lucene))
        return Row(name, "ms", ours, "Lucene", theirs, target, as_speed=True)

    kinds = list(dict.fromkeys(kind for kind, _ in figures.queries))
    yield row("Mean page", None, faster(3))
    yield row("Mean page, one and two words", ["word", "words"], faster(2))
    yield row("Mean page, without the empty query", set(kinds) - {"all"})
    yield from (row(f"Mean page, kind `{kind}`", [kind]) for kind in kinds)
    yield Row("Round trip of `/healthz`, part of every page", "ms", figures.vitrine.values.get("round trip"))
    sides = figures.vitrine, figures.datasette
    if asked := [query for _, query in figures.queries if all(query in side.page_ms for side in sides)]:
        ours, theirs = (median(side.page_ms[query] for query in asked) for side in sides)
        name = f"Median page, {len(asked)} of {len(figures.queries)} queries"
        yield Row(name, "ms", ours, "Datasette", theirs, faster(50), as_speed=True)


def _serving(figures: Figures) -> Iterator[Row]:
    ours, tools = figures.vitrine.values, figures.tools.values
    yield Row("Single Record pages", "a second", ours.get("record rate"), "nginx", tools.get("record rate"), A_THIRD)
    yield Row("Start to first answer", "ms", ours.get("start"), target=under(1000, "ms"))
    yield Row("Server's own memory", "MB", ours.get("server memory"), target=under(300, "MB"))
    page = _mean_page(figures, figures.vitrine)
    for key, ms in ours.items():
        if key.startswith("other: "):
            yield Row(key.removeprefix("other: "), "ms", ms, "mean page", page, within(3))


def _build(figures: Figures) -> Iterator[Row]:
    def row(name: str, unit: str, key: str, target: Target | None = None) -> Row:
        ours, theirs = figures.vitrine.values.get(key), figures.lucene.values.get(key)
        return Row(name, unit, ours, "Lucene", theirs, target, as_speed=unit == "s")

    yield row("Build", "s", "build", faster(1.5))
    yield row("Build, peak anonymous memory", "MB", "build anonymous", under(2000, "MB"))
    yield row("Build, peak RSS with mapped files", "MB", "build rss", under(2000, "MB"))
    yield row("Index on disk", "MB", "index size")


def _growth(figures: Figures, baseline: Figures) -> Iterator[Row]:
    target, peer = within(GROWTH_ALLOWED * figures.records / baseline.records), f"at {baseline.records:,}:"
    ours, theirs = (run.vitrine.values.get("build") for run in (figures, baseline))
    yield Row("Growth of the build", "s", ours, peer, theirs, target)
    ours, theirs = (_mean_page(figures, run.vitrine) for run in (figures, baseline))
    yield Row("Growth of the mean page", "ms", ours, peer, theirs, target)


def _images(figures: Figures, master: str) -> Iterator[Row]:
    def ours(key: str) -> float | None:
        return figures.vitrine.values.get(f"{master} {key}")

    def row(name: str, unit: str, key: str, target: Target | None = None) -> Row:
        theirs = figures.tools.values.get(f"{master} {key}")
        return Row(f"{master}: {name}", unit, ours(key), "vipsthumbnail", theirs, target)

    yield row("first thumbnail", "ms", "thumbnail", within(2))
    yield row("peak RSS after it", "MB", "thumbnail rss")
    yield row("first tile", "ms", "first tile")
    yield row("warm tile, median", "ms", "tile", under(20, "ms"))
    yield row("warm tile, slowest", "ms", "slowest tile")
    yield row("peak RSS after the tiles", "MB", "tile rss")
    yield Row(f"{master}: search while decoding, median", "ms", ours("busy search"), "idle", ours("idle search"))
    yield row("search while decoding, slowest", "ms", "slowest busy search")


def _notes(figures: Figures) -> Iterator[str]:
    if figures.records:
        yield (
            f"Records: {figures.records:,}. The targets are set for {TARGET_RECORDS:,}, "
            f"and Datasette's for {DATASETTE_RECORDS:,}"
        )
    for name, side in ("Lucene", figures.lucene), ("Datasette", figures.datasette):
        if compared := [query for _, query in figures.queries if query in side.hits and query in figures.vitrine.hits]:
            differing = figures.differing(side)
            agreeing = sum(query not in differing for query in compared)
            yield f"Hit counts that agree with {name}'s: {agreeing} of {len(compared)}"
    if "build" in figures.vitrine.values and (merge := figures.lucene.values.get("merge")):
        yield f"Lucene's merge to one segment, not counted in its build: {_number(merge)} s"
    yield from (f"{name}: {text}" for name, text in figures.notes.items())


def markdown(figures: Figures, baseline: Figures | None) -> str:
    rows = [*_pages(figures), *_build(figures), *_serving(figures)]
    if baseline and baseline.records:
        rows += _growth(figures, baseline)
    rows += [*_images(figures, "JPEG"), *_images(figures, "TIFF")]
    table = ["| Measure | Vitrine | Beside | Ratio | Target | Result |", "|---|--:|--:|--:|---|---|"]
    table += [row.markdown(row.ours) for row in rows if row.ours is not None]
    return "\n".join([*table, "", *(f"- {note}" for note in _notes(figures))])
