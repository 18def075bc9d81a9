"""Hand-tinted county maps from real boundaries, and charts of invented lakes."""

import math
import random
from collections.abc import Callable

import numpy as np
from PIL import Image, ImageFilter

from .canvas import ITALIC, SCALE, SERIF, Canvas, mix, ramp
from .counties import WISCONSIN, County
from .shapes import Point, box, oval, place, polar
from .texture import mottle, noise

PAPER, INK, WATER = "#f3e9cf", "#3b3028", "#bcd6cf"
TINTS = ["#e9a79c", "#f0d27c", "#a9c590", "#edb77c", "#bfb0cd"]
WIDTH, HEIGHT = 1200, 1500

TOWNS = {
    "Door": [
        ("Sturgeon Bay", -87.377, 44.834),
        ("Ephraim", -87.168, 45.157),
        ("Baileys Harbor", -87.124, 45.065),
        ("Brussels", -87.62, 44.736),
    ],
    "Bayfield": [
        ("Washburn", -90.895, 46.673),
        ("Iron River", -91.408, 46.564),
        ("Cable", -91.292, 46.208),
        ("Drummond", -91.258, 46.337),
    ],
    "Grant": [
        ("Lancaster", -90.711, 42.848),
        ("Boscobel", -90.705, 43.134),
        ("Cassville", -90.991, 42.715),
        ("Potosi", -90.712, 42.689),
    ],
    "Marinette": [
        ("Peshtigo", -87.749, 45.054),
        ("Crivitz", -88.008, 45.232),
        ("Wausaukee", -87.952, 45.371),
        ("Pembine", -87.991, 45.636),
    ],
    "Buffalo": [
        ("Alma", -91.915, 44.32),
        ("Mondovi", -91.671, 44.568),
        ("Fountain City", -91.718, 44.132),
    ],
    "Sauk": [
        ("Baraboo", -89.744, 43.471),
        ("Reedsburg", -90.003, 43.533),
        ("Spring Green", -90.068, 43.175),
    ],
}


def projection(rings: list[list[Point]]) -> tuple[Callable[[Point], Point], float]:
    """Fit rings above the title; also return the pixels in a mile."""
    xs, ys = zip(*(p for ring in rings for p in ring))
    lon, lat = (min(xs) + max(xs)) / 2, (min(ys) + max(ys)) / 2
    squeeze = math.cos(math.radians(lat))
    k = min(960 / (max(xs) - min(xs)) / squeeze, 1040 / (max(ys) - min(ys)))
    return lambda p: (600 + (p[0] - lon) * k * squeeze, 650 - (p[1] - lat) * k), k / 69


def centroid(ring: list[Point]) -> Point:
    edges = [(a, b, a[0] * b[1] - b[0] * a[1]) for a, b in zip(ring, ring[1:] + ring)]
    area = 3 * sum(w for _, _, w in edges) or 1
    x, y = (sum((a[i] + b[i]) * w for a, b, w in edges) / area for i in (0, 1))
    return x, y


def waterline(c: Canvas, rings: list[list[Point]]) -> None:
    """Echo the shore outward in fading lines, as an engraver would."""
    for reach in (46, 33, 23, 15, 9, 4):
        wash = mix("#8fbcba", WATER, reach / 50)
        for radius, ink in ((reach + 1, mix(wash, "#3f6f78", 0.4)), (reach, wash)):
            for ring in rings:
                c.outline(ring, ink, radius * 2)
                for x, y in ring:
                    c.disc(x, y, radius, ink)


def tint(c: Canvas, ring: list[Point], colour: str, edge: float) -> None:
    with c.clip(ring):
        c.fill(ring, mix(colour, PAPER, 0.3))
        c.outline(ring, colour, edge)


def rose(c: Canvas, x: float, y: float) -> None:
    c.disc(x, y, 52, PAPER)
    for radius in (46, 52):
        c.outline(oval(x, y, radius), INK)
    for angle in (45, 135, 225, 315, 0, 90, 180, 270):
        tip = polar(x, y, 46 if angle % 90 else 74, angle)
        for side, ink in ((-45, INK), (45, "#d98a72")):
            c.fill([(x, y), tip, polar(x, y, 14, angle + side)], ink)
    c.text("N", x, y - 80, SERIF, 24, INK)


def sheet(c: Canvas, title: str, imprint: str, unit: float, scale: str) -> Image.Image:
    """Add the title panel, a scale bar and a chequered neat line."""
    c.rect(0, 1230, WIDTH, 270, PAPER)
    c.line("56,1230 1144,1230", INK, 2)
    c.line("56,1236 1144,1236", INK)
    c.text(title.upper(), 601.5, 1323.5, SERIF, 66, "#d9a48c", 10)
    c.text(title.upper(), 600, 1322, SERIF, 66, INK, 10, stroke=0.4)
    c.text(imprint, 600, 1366, ITALIC, 27, INK)
    for i in range(4):
        bar = box(600 + (i - 2) * unit, 1388, 600 + (i - 1) * unit, 1395)
        c.fill(bar, INK if i % 2 else PAPER)
        c.outline(bar, INK)
    c.text(scale, 600, 1422, ITALIC, 20, INK)
    for width, ink in (
        (58, INK),
        (56, PAPER),
        (48, INK),
        (47, PAPER),
        (40, INK),
        (37, PAPER),
    ):
        c.margin(width, ink)
    for x in range(60, WIDTH - 60, 80):
        c.rect(x, 48, 40, 8, INK)
        c.rect(x, HEIGHT - 56, 40, 8, INK)
    for y in range(70, HEIGHT - 80, 80):
        c.rect(48, y, 8, 40, INK)
        c.rect(WIDTH - 56, y, 8, 40, INK)
    return mottle(c.finish(), 0.011, len(title))


def base(
    counties: list[County], project: Callable[[Point], Point], lines: bool
) -> Canvas:
    c = Canvas(WIDTH, HEIGHT, WATER)
    rings = [[project(p) for p in ring] for county in counties for ring in county.rings]
    rings = [
        r
        for r in rings
        if any(abs(x - 600) < 1800 and abs(y - 650) < 1800 for x, y in r)
    ]
    waterline(c, rings)
    for ring in rings:
        c.fill(ring, PAPER)
    for ring in rings:
        c.outline(ring, "#a8987e" if lines else "#e2d5b6", 1.2)
    return c


def county_map(counties: list[County], name: str, year: int) -> Image.Image:
    home = next(k for k in counties if (k.state, k.name) == (WISCONSIN, name))
    project, mile = projection(home.rings)
    c = base(counties, project, lines=True)
    for other in counties:
        x, y = centroid([project(p) for p in max(other.rings, key=len)])
        if other != home and 150 < x < 1050 and 300 < y < 1190:
            c.text(other.name.upper(), x, y, SERIF, 22, "#8a7a62", 5)
    rings = [[project(p) for p in ring] for ring in home.rings]
    side, rng = 6 * mile, random.Random(year)
    with c.clip(*rings):
        for i in range(int(WIDTH / side) + 1):
            for j in range(int(HEIGHT / side) + 1):
                x, y = i * side, j * side
                township = box(x, y, x + side, y + side)
                colour = TINTS[(i + j * 2 + year) % 5]
                tint(c, township, colour, 14)
                for k in range(1, 6):
                    rule = mix(colour, INK, 0.13)
                    c.line([(x + k * mile, y), (x + k * mile, y + side)], rule, 0.7)
                    c.line([(x, y + k * mile), (x + side, y + k * mile)], rule, 0.7)
                    if rng.random() < 0.6:
                        c.rect(x + rng.random() * side, y + k * mile, 3, 3, INK)
                c.outline(township, mix(colour, INK, 0.6))
        for ring in rings:
            c.outline(ring, "#c9605a", 13)
    for ring in rings:
        c.outline(ring, INK, 2)
    for town, lon, lat in TOWNS[name]:
        x, y = project((lon, lat))
        for radius, ink in ((8, INK), (6, PAPER), (3.5, INK)):
            c.disc(x, y, radius, ink)
        c.text(town, x + 14, y + 8, ITALIC, 30, PAPER, align=0, stroke=2.5)
        c.text(town, x + 14, y + 8, ITALIC, 30, INK, align=0, stroke=0.3)
    rose(c, 1030 if name in ("Marinette", "Sauk", "Buffalo") else 170, 190)
    return sheet(
        c,
        f"{name} County",
        f"Wisconsin. Drawn and published by Thorne & Aldous, {year}",
        mile * 3,
        "Twelve miles",
    )


def political(
    counties: list[County], own: list[County], lettering: float
) -> tuple[Canvas, float]:
    """Tint and name some counties so that neighbours differ; also return the scale."""
    project, mile = projection([ring for k in own for ring in k.rings])
    c = base(counties, project, lines=False)
    painted: list[tuple[set[Point], str]] = []
    for i, county in enumerate(sorted(own, key=lambda k: max(k.rings[0]))):
        corners = {p for ring in county.rings for p in ring}
        taken = {colour for others, colour in painted if others & corners}
        colour = next((t for t in TINTS[i % 5 :] + TINTS if t not in taken), "#a9c5c9")
        painted.append((corners, colour))
        for ring in county.rings:
            tint(c, [project(p) for p in ring], colour, lettering * 0.7)
            c.outline([project(p) for p in ring], INK, lettering / 15)
    for county in own:
        x, y = centroid([project(p) for p in max(county.rings, key=len)])
        xs = [project(p)[0] for p in max(county.rings, key=len)]
        size = min(lettering, (max(xs) - min(xs)) * 2 / len(county.name))
        if county.name in ("Ozaukee", "Milwaukee"):
            # Too narrow to hold their names, which go in the lake beside them.
            c.text(county.name, max(xs) + 6, y + 4, ITALIC, lettering, INK, align=0)
        else:
            c.text(county.name, x, y + 4, ITALIC, size, INK, stroke=0.2)
    return c, mile


def state_map(counties: list[County]) -> Image.Image:
    c, mile = political(counties, [k for k in counties if k.state == WISCONSIN], 14)
    c.text("Lake Superior", 660, 110, ITALIC, 30, "#2f5560", 3)
    for i, word in enumerate(("Lake", "Michigan")):
        c.text(word, 1045, 930 + i * 34, ITALIC, 30, "#2f5560", 2)
    rose(c, 170, 1080)
    return sheet(
        c,
        "Wisconsin",
        "A school map of the seventy-two counties. Thorne & Aldous, 1962",
        mile * 20,
        "Eighty miles",
    )


def district_map(counties: list[County], title: str, names: str) -> Image.Image:
    own = [k for k in counties if k.state == WISCONSIN and k.name in names.split(", ")]
    c, mile = political(counties, own, 28)
    rose(c, 170, 190)
    return sheet(
        c,
        title,
        "A pocket map for commercial travelers. Thorne & Aldous, 1905",
        mile * 10,
        "Forty miles",
    )


def lake_chart(name: str, basins: list[tuple[int, int, int]], seed: int) -> Image.Image:
    """Contour a lake bed made of overlapping basins, each an x, y and radius."""
    size = WIDTH * SCALE, HEIGHT * SCALE
    ys, xs = np.mgrid[: size[1], : size[0]].astype(np.float32) / SCALE
    bed = sum(np.exp(-((xs - x) ** 2 + (ys - y) ** 2) / r**2) for x, y, r in basins)
    feet = (
        bed - 0.42 + noise(size, 380, seed) * 0.085 + noise(size, 130, seed) * 0.025
    ) * 90
    levels = np.floor(np.where(feet > 0, feet / 8, feet / 7)).clip(-6, 9) + 6
    land = [ramp("#f3e9cf #e9dfb4 #bfca94", i / 5) for i in range(6)]
    water = [ramp("#dcebdf #8cc0c4 #3f83a3 #1f4670", i / 9) for i in range(10)]
    bands = Image.fromarray(levels.astype(np.uint8))
    contours = bands.filter(ImageFilter.FIND_EDGES).point(lambda v: 120 if v else 0)
    bands.putpalette(bytes.fromhex("".join(land + water).replace("#", "")))
    c = Canvas(WIDTH, HEIGHT, PAPER)
    c.image.paste(bands.convert("RGB"))
    c.image.paste("#3f5558", mask=contours.filter(ImageFilter.MaxFilter(3)))
    rng = random.Random(seed)
    for y in range(100, 1200, 52):
        for column in range(100, 1120, 64):
            x = column + rng.randrange(-18, 18)
            depth = feet[y * SCALE, x * SCALE]
            if depth > 3:
                c.text(
                    f"{depth:.0f}", x, y + 6, ITALIC, 20, PAPER if depth > 40 else INK
                )
            elif -22 < depth < -4 and rng.random() < 0.6:
                c.line(place("-9,-5 -4,0 -4,-9 0,0 4,-9 4,0 9,-5", x, y), "#5c7a4c")
    rose(c, 170, 190)
    return sheet(
        c,
        name,
        "Soundings in feet, taken through the ice by the Inland Waters Survey",
        70,
        "Half a mile",
    )
