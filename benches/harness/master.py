"""Makes a one-record site around a 100-megapixel master, once as JPEG and once as TIFF."""

from pathlib import Path
from tempfile import TemporaryDirectory

from .bench import Bench, fingerprint, made
from .process import output, say

PATCH, ACROSS, DOWN = 2048, 6, 4
WIDTH, HEIGHT = PATCH * ACROSS, PATCH * DOWN
RECORD = "Big.big.bib"
RECORDS = """Title\tIdentifier_LocalID\tType\tMediastring\tProductionReady
Big picture\tbig\tStillImage\tbig; 1; t|r|l; image/jpeg\tY
"""
# The file's name, and how libvips is to save it. Archival TIFFs are mostly uncompressed strips.
FORMATS = {"JPEG": ("big.jpg", "[Q=92]"), "TIFF": ("big.tif", "")}
# Fractal noise has a photograph's spectrum: detail at every scale, and more of it in brightness than in colour.
DIMENSIONS = ("2.99", "2.5", "2.5")
TO_RGB = "1,0,0.35\n1,-0.09,-0.18\n1,0.44,0\n"


def make(bench: Bench) -> dict[str, Path]:
    """The master of each format, at SITE/Big/media."""
    folder = made(bench.options.work / "masters", fingerprint([Path(__file__)]), _write)
    return {name: folder / name / "Big/media" / file for name, (file, _) in FORMATS.items()}


def _write(folder: Path) -> None:
    say("Making the masters")
    with TemporaryDirectory(dir=folder) as scratch:
        patch = _patch(Path(scratch))
        for name, (file, saving) in FORMATS.items():
            media = folder / name / "Big/media"
            media.mkdir(parents=True)
            (media.parent / "records.tsv").write_text(RECORDS)
            output(["vips", "replicate", patch, f"{media / file}{saving}", str(ACROSS), str(DOWN)])


def _patch(scratch: Path) -> Path:
    def vips(*arguments: str) -> None:
        output(["env", "-C", scratch, "vips", *arguments])

    (scratch / "rgb.csv").write_text(TO_RGB)
    for band, dimension in enumerate(DIMENSIONS):
        vips("fractsurf", "noise.v", str(PATCH), str(PATCH), dimension)
        vips("scale", "noise.v", f"{band}.v")
    vips("bandjoin", "0.v 1.v 2.v", "bands.v")
    vips("recomb", "bands.v", "rgb.v", "rgb.csv")
    vips("scale", "rgb.v", "bytes.v")
    vips("copy", "bytes.v", "patch.v", "--interpretation", "srgb")
    return scratch / "patch.v"
