"""Sites whose content the tests know without asking the portal."""

import csv
import shutil
from pathlib import Path

from PIL import Image

from portal import ROOT

SAMPLE = ROOT / "sample-data"
OAI_PREFIX = "oai:library.example.org:"
FORMATS = ["oai_dc", "mods", "marc21"]

# More than one page of ListIdentifiers, which holds 500.
HARBORS = {f"Harbors.h{n:03}.bib": f"Harbor view {n:03}" for n in range(430)}
MILLS = {f"Mills.m{n:03}.bib": f"Moulin à eau {n:03}" for n in range(120)}
# Titles by local ID. XML cannot hold the first three as they are.
AWKWARD = {
    "control": "Before \x01\x08\x1b after",
    "fffe": "Before \ufffe after",
    "ffff": "Before \uffff after",
    "markup": "Before <script> & ]]> \"' after",
    "tex": "Before 50% {of $5 #1 a_b \\ ~ ^ after",
    "wide": "Before 港 𝄞 after",
    "a b/c?é&d": "Before an odd ID and after",
}
GENERATED = {*HARBORS, *MILLS, *(f"Odd.{local}.bib" for local in AWKWARD)}


def write_records(folder: Path, rows: list[dict[str, str]]) -> None:
    folder.mkdir(parents=True, exist_ok=True)
    lines = [rows[0].keys(), *(row.values() for row in rows)]
    (folder / "records.tsv").write_text("".join("\t".join(line) + "\n" for line in lines), encoding="utf-8")


def generate(site: Path) -> None:
    """Every tenth record of a collection is in the subcollection Piers and has the subject Lighthouses."""
    for collection, titles in {"Harbors": HARBORS, "Mills": MILLS}.items():
        rows = [
            {
                "Identifier_LocalID": record,
                "Title": title,
                "Creator": "Lund, Åse: Photographer",
                "Subject": "LCSH: Boats" if n % 10 else "LCSH: Lighthouses",
                "Date": str(1900 + n % 10),
                "Relation_IsPartOf": "" if n % 10 else "Piers",
                "ProductionReady": "Y",
            }
            for n, (record, title) in enumerate(titles.items())
        ]
        withheld = rows[0] | {"Identifier_LocalID": "withheld", "ProductionReady": "N"}
        write_records(site / collection, [*rows, withheld])
    picture = {"Mediastring": "plain/grey; 1; t|r; image/png"}
    write_records(site / "Odd", [{"Identifier_LocalID": key, "Title": text} | picture for key, text in AWKWARD.items()])
    (site / "Odd/media/plain").mkdir(parents=True)
    Image.new("RGB", (300, 200), "grey").save(site / "Odd/media/plain/grey.png")
    (site / "site.toml").write_text('title = "Generated"\noai_namespace = "library.example.org"\n')


def copy_sample(site: Path, settings: str = "") -> Path:
    """`settings` go before the sample's own, where they are outside any table."""
    shutil.copytree(SAMPLE, site, ignore=shutil.ignore_patterns(".vitrine", "generator"))
    (site / "site.toml").write_text(settings + (SAMPLE / "site.toml").read_text())
    return site


def sample_records() -> dict[str, dict[str, str]]:
    """The published rows of the sample site, by record ID."""
    records = {}
    for path in sorted(SAMPLE.glob("*/records.tsv")):
        rows = csv.DictReader(path.read_text(encoding="utf-8").splitlines(), delimiter="\t", quoting=csv.QUOTE_NONE)
        for row in rows:
            if row["ProductionReady"] != "N":
                records[f"{path.parent.name}.{row['Identifier_LocalID']}.bib"] = row
    assert records
    return records
