"""What the parts of a run share: the site, the queries, the folders and the figures."""

import hashlib
import shutil
import sys
from collections.abc import Callable, Iterable
from functools import cached_property
from pathlib import Path

from .client import Failure
from .figures import Figures
from .options import Options
from .process import output, say

# Runs every query once, and gives each with its milliseconds.
Round = Callable[[], Iterable[tuple[str, float]]]


def fingerprint(files: Iterable[Path], *more: object) -> str:
    facts = [(str(file), file.stat().st_size, file.stat().st_mtime_ns) for file in files]
    return hashlib.sha256(repr((facts, more)).encode()).hexdigest()[:12]


def made(folder: Path, inputs: str, make: Callable[[Path], object], *, again: bool = False) -> Path:
    """Fills an empty folder, unless it was already filled from the same inputs."""
    stamp = folder.with_name(f"{folder.name}.inputs")
    if again or not (folder.exists() and stamp.exists() and stamp.read_text() == inputs):
        stamp.unlink(missing_ok=True)
        shutil.rmtree(folder, ignore_errors=True)
        folder.mkdir(parents=True)
        make(folder)
        stamp.write_text(inputs)
    return folder


class Bench:
    def __init__(self, options: Options) -> None:
        self.options = options
        self.figures = Figures()

    @cached_property
    def site(self) -> Path:
        script, records = self.options.make_site, self.options.records

        def make(folder: Path) -> None:
            say(f"Writing a site of {records:,} records")
            output([sys.executable, script, folder, str(records)])

        return self.options.site or made(self.options.work / f"site-{records}", fingerprint([script]), make)

    @cached_property
    def files(self) -> list[Path]:
        files = sorted([*self.site.glob("*.tsv"), *self.site.glob("[!.]*/*.tsv")])
        if not files:
            raise Failure(f"{self.site} has no .tsv file")
        return files

    @cached_property
    def folder(self) -> Path:
        """Holds all that is made from this site."""
        folder = self.options.work / f"for-{self.site.name}-{fingerprint([], str(self.site))}"
        folder.mkdir(parents=True, exist_ok=True)
        return folder

    @cached_property
    def queries(self) -> list[str]:
        rows = [line.partition("\t") for line in self.options.queries.read_text().splitlines()[1:] if line]
        if not rows:
            raise Failure(f"{self.options.queries} has no query")
        self.figures.queries = [(kind, query) for kind, _, query in rows]
        return [query for *_, query in rows]

    @cached_property
    def queries_file(self) -> Path:
        """One query a line, for the Java programs."""
        path = self.folder / "queries.txt"
        path.write_text("".join(f"{query}\n" for query in self.queries))
        return path
