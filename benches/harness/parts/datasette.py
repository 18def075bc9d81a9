"""Datasette's faceted table page over SQLite FTS5, with the same records, queries and facets."""

import json
import random
import re
import sqlite3
import sys
import time
from contextlib import closing
from importlib.metadata import version
from pathlib import Path
from urllib.parse import urlencode

from .. import lucene, plan
from ..bench import Bench, fingerprint, made
from ..client import LOOPBACK, TIMEOUT_SECONDS, Client, Failure
from ..process import free_port, output, say, serving
from . import pages

UNIT = "\x1f"
# FTS5 has no repeated fields. A word between two values keeps a phrase from running on.
GAP = " 0gap0 "
SETTINGS = {
    "sql_time_limit_ms": TIMEOUT_SECONDS * 1000,
    "facet_time_limit_ms": TIMEOUT_SECONDS * 1000,
    "suggest_facets": "off",
    "default_page_size": 20,
    "default_facet_size": 10,
    "cache_size_kb": 500_000,
}
TOTAL = re.compile(rb"<h3>\s*([\d,]+) rows?\b")


def run(bench: Bench) -> None:
    pages.time_vitrine(bench)
    if bench.options.alone:
        return
    inputs = fingerprint([*bench.files, *lucene.SOURCES, Path(__file__)], plan.write(bench).read_text(), bench.queries)
    folder = made(bench.folder / "datasette", inputs, lambda folder: _load(bench, folder))
    facets = [(kind, name) for kind, name in json.loads((folder / "facets.json").read_text())]
    clauses = (folder / "clauses.tsv").read_text().split("\n")
    paths = {query: _path(line, facets) for query, line in zip(bench.queries, clauses, strict=False)}
    port = free_port()
    command = [sys.executable, "-m", "datasette", "-i", str(folder / "site.db"), "-h", LOOPBACK, "-p", str(port)]
    command += [word for name, value in SETTINGS.items() for word in ("--setting", name, str(value))]
    say("Datasette: pages")
    with serving(command, port, "/site/records", folder / "datasette.log"), Client(port) as client:
        _time(bench, client, paths)
    bench.figures.notes["Datasette"] = f"{version('datasette')} on SQLite {sqlite3.sqlite_version}"


def _time(bench: Bench, client: Client, paths: dict[str, str]) -> None:
    """Each query once, in a shuffled order, so that a run that is cut short is still a fair sample."""
    side, queries = bench.figures.datasette, random.Random(1).sample(list(paths), len(paths))
    client.get(paths[queries[-1]])
    deadline = time.monotonic() + bench.options.datasette_seconds
    for query in queries:
        answer = client.get(paths[query])
        total = TOTAL.search(answer.body)
        if not total or b"facets timed out" in answer.body:
            raise Failure(f"Datasette's page for {query!r} is incomplete")
        side.page_ms[query], side.hits[query] = answer.ms, int(total[1].replace(b",", b""))
        if time.monotonic() > deadline:
            break


def _path(clauses: str, facets: list[tuple[str, str]]) -> str:
    parameters, matches = list(facets), []
    for field, mode, *terms in (clause.split(UNIT) for clause in clauses.split("\t") if clause):
        if field.endswith("="):
            records = f"select record from headings where code = '{field}' and heading = '{terms[0]}'"
            parameters.append(("_where", f"rowid in ({records})"))
        else:
            joint = " + " if mode == "phrase" else " OR "
            matches.append(f"{field}: ({joint.join(json.dumps(term, ensure_ascii=False) for term in terms)})")
    if matches:
        parameters += [("_search", " AND ".join(matches)), ("_searchmode", "raw"), ("_fts_table", "words")]
    if not clauses:
        parameters.append(("_sort", "title"))
    return f"/site/records?{urlencode(parameters)}"


def _load(bench: Bench, folder: Path) -> None:
    say("Datasette: loading")
    export = folder / "records.tsv"
    output(lucene.command(bench, "Export", plan.write(bench), bench.queries_file, export, folder / "clauses.tsv"))
    with export.open(encoding="utf-8", newline="\n") as lines:
        header, *rows = (line.removesuffix("\n").split("\t") for line in lines)
    export.unlink()
    columns: dict[str, dict[str, tuple[str, ...]]] = {}
    for title, cells in zip(header, zip(*rows, strict=True), strict=True):
        group, name = title.split()
        columns.setdefault(group, {})[name] = cells

    # Only a facet with several values in a record is an array, which Datasette counts more slowly.
    arrays = {name for name, cells in columns["facet"].items() if any(UNIT in cell for cell in cells)}
    facets = [("_facet_array" if name in arrays else "_facet", name) for name in columns["facet"]]
    (folder / "facets.json").write_text(json.dumps(facets))
    shown = columns["shown"] | columns["facet"]
    table = {name: [_stored(cell, name in arrays) for cell in cells] for name, cells in shown.items()}
    words = {code: [cell.replace(UNIT, GAP) for cell in cells] for code, cells in columns["words"].items()}
    headings = (
        (code, heading, record)
        for code, cells in columns["headings"].items()
        for record, cell in enumerate(cells, 1)
        for heading in cell.split(UNIT)
        if heading
    )
    with closing(sqlite3.connect(folder / "site.db")) as database, database:
        database.execute(f"create table records ({', '.join(f'[{name}] text' for name in table)})")
        database.executemany(f"insert into records values ({_marks(len(table))})", zip(*table.values(), strict=True))
        tokenizer = "tokenize = 'unicode61 remove_diacritics 2'"
        database.execute(f"create virtual table words using fts5({', '.join(words)}, content = '', {tokenizer})")
        database.executemany(
            f"insert into words (rowid, {', '.join(words)}) values ({_marks(len(words) + 1)})",
            zip(range(1, len(rows) + 1), *words.values(), strict=True),
        )
        database.execute("insert into words (words) values ('optimize')")
        database.execute(
            "create table headings (code, heading, record, primary key (code, heading, record)) without rowid"
        )
        database.executemany("insert or ignore into headings values (?, ?, ?)", headings)
        for name in ["title", *columns["facet"]]:
            database.execute(f"create index [by {name}] on records ([{name}])")
        database.execute("analyze")


def _stored(cell: str, is_array: bool) -> str | None:
    if not cell:
        return None
    return json.dumps(cell.split(UNIT), ensure_ascii=False) if is_array else cell


def _marks(count: int) -> str:
    return ", ".join("?" * count)
