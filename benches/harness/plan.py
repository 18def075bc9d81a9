"""Turns index-config into the lines that lucene/Plan.java reads, so that the peers index what Vitrine does."""

import tomllib
from collections.abc import Iterator
from pathlib import Path
from typing import Any

from .bench import Bench
from .options import REPOSITORY

# The marks that stand before a value, and before its scheme, in a field of each kind.
MARKS = {"date": ["y", "n"], "coverage": ["Spatial", "Temporal"], "relation": ["LocalID", "LabeledURI", "Handle"]}


def write(bench: Bench) -> Path:
    path = bench.folder / "plan.tsv"
    path.write_text("".join("\t".join(line) + "\n" for line in _lines(bench)))
    return path


def _config(bench: Bench, name: str) -> dict[str, Any]:
    own = bench.site / "index-config" / f"{name}.toml"
    return tomllib.loads((own if own.exists() else REPOSITORY / "index-config" / own.name).read_text())


def _lines(bench: Bench) -> Iterator[list[str]]:
    yield from (["file", str(file)] for file in bench.files)
    for index in _config(bench, "indexes")["index"]:
        yield from ([key, index["code"], *index[key]] for key in ("words", "headings", "dates") if key in index)
        yield from ([key, index["code"]] for key in ("plurals", "articles") if index.get(key))
    yield ["facet", "collection", "collection"]
    for facet in _config(bench, "facets")["facet"]:
        if facet.get("counted", True):
            yield ["facet", facet["key"], *facet["sources"]]
    for field in _config(bench, "fields")["field"]:
        kind = field.get("kind", "text")
        schemes = [scheme for scheme in field.get("schemes", []) if scheme.get("prefix", True)]
        names = [name for scheme in schemes for name in (scheme["key"], *scheme.get("aliases", []))]
        yield ["kind", field["key"], kind]
        yield ["prefixes", field["key"], *MARKS.get(kind, []), *names]
    for key in ("type", "language"):
        for code, term in _config(bench, f"{key}s").items():
            codes = [code, *term.get("codes", [])]
            yield from (["term", f"{key} {spelling}", term["name"], *codes] for spelling in codes)
