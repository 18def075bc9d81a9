"""Traditional quilt blocks, pieced on a unit square from printed cottons."""

import math
from collections.abc import Callable, Iterator
from typing import NamedTuple

import numpy as np
from PIL import Image, ImageFilter

from .canvas import Canvas, mix
from .shapes import Point, Shape, between, box, oval, place, points, polar, steps
from .texture import noise, shade

SIDE, BORDER = 1200, 110


class Cloth(NamedTuple):
    ground: str
    figure: str = ""
    motif: str = "plain"


MUSLIN = Cloth("#f1e8d2")
SHIRTING = Cloth("#efe3c8", "#b99f82", "dot")
RED = Cloth("#ac2f2b", "#eab98a", "flower")
MADDER = Cloth("#7e2c2a", "#b9664a", "sprig")
INDIGO = Cloth("#22365c", "#c9d3dc", "dot")
BLUE = Cloth("#557fa3", "#dbe4e4", "sprig")
SKY = Cloth("#a9c7d2", "#f6f1e0", "flower")
CHEDDAR = Cloth("#e3a034", "#b56a25", "dot")
BUTTER = Cloth("#f0d488", "#d79a55", "sprig")
GREEN = Cloth("#3a634a", "#a9b662", "sprig")
NILE = Cloth("#93b89a", "#f1ecd6", "dot")
PINK = Cloth("#dd9590", "#fae6d8", "flower")
BROWN = Cloth("#5a3d2e", "#b98d5e", "flower")
PLUM = Cloth("#5b3558")
TEAL = Cloth("#246f78")
SOOT = Cloth("#23232d")

Patch = tuple[Shape, Cloth]
Block = Iterator[Patch]


def quartered(*patches: Patch) -> Block:
    """Repeat patches at each quarter turn about the centre."""
    for turn in (0, 90, 180, 270):
        for shape, cloth in patches:
            yield place(shape, 0, 0, 1, turn), cloth


def ohio_star() -> Block:
    yield box(-3, -3, 3, 3), SHIRTING
    yield from quartered(
        ("-1,-3 0,-2 -1,-1", RED),
        ("1,-3 0,-2 1,-1", RED),
        ("-1,-1 0,-2 1,-1", CHEDDAR),
        (box(1, 1, 3, 3), SHIRTING),
    )
    yield box(-1, -1, 1, 1), GREEN
    yield "0,-1 1,0 0,1 -1,0", RED


def log_cabin() -> Block:
    lights, darks = (BUTTER, SHIRTING, PINK, MUSLIN), (INDIGO, MADDER, GREEN, BROWN)
    for i in range(4):
        r = 5 - i
        yield from quartered(
            (box(5 - r, 4 + r, 5 + r, 5 + r), darks[i]),
            (box(4 + r, 5 - r, 5 + r, 4 + r), darks[(i + 2) % 4]),
            (box(5 - r, 5 - r, 4 + r, 6 - r), lights[i]),
            (box(5 - r, 6 - r, 6 - r, 4 + r), lights[(i + 2) % 4]),
        )
    yield from quartered((box(4, 4, 6, 6), RED))


def compass() -> Block:
    yield box(-1, -1, 1, 1), INDIGO
    yield oval(0, 0, 0.95), MUSLIN
    for count, base, inks in (
        (32, 0.56, (SKY, BLUE)),
        (16, 0.42, (BUTTER, CHEDDAR)),
        (8, 0.32, (RED, MADDER)),
        (4, 0.3, (BLUE, INDIGO)),
    ):
        for k in range(count):
            angle = k * 360 / count
            for side, cloth in zip((-1, 1), inks):
                heel = polar(0, 0, base, angle + side * min(30, 180 / count))
                yield [(0, 0), polar(0, 0, 0.94, angle), heel], cloth
    yield oval(0, 0, 0.14), CHEDDAR


def bears_paw() -> Block:
    yield box(-3.5, -3.5, 3.5, 3.5), MUSLIN
    yield from quartered(
        (box(0.5, 0.5, 2.5, 2.5), MADDER), (box(0.5, 0.5, 1.5, 1.5), CHEDDAR)
    )
    for u in (0.5, 1.5):
        yield from quartered(
            (place("0,0 1,0 1,1", u, 2.5), BROWN), (place("0,0 0,1 1,1", 2.5, u), BROWN)
        )
    yield box(-0.5, -0.5, 0.5, 0.5), GREEN


def flying_geese() -> Block:
    yield box(-4, -4, 4, 4), BLUE
    scraps = RED, INDIGO, CHEDDAR, GREEN, PINK, BROWN, MADDER
    for column, x in enumerate((-2.75, 0, 2.75)):
        for row in range(8):
            yield box(x - 1, row - 4, x + 1, row - 3), MUSLIN
            goose = place("-1,.5 0,-.5 1,.5", x, row - 3.5, 1, column % 2 * 180)
            yield goose, scraps[(row + column * 3) % 7]


def dresden_plate() -> Block:
    yield box(-1, -1, 1, 1), MUSLIN
    for k in range(20):
        blade = "0,0 .76,-.12 ~.93,-.12 ~.93,.12 .76,.12"
        yield place(blade, 0, 0, 1, k * 18), (PINK, SKY, BUTTER, NILE, RED)[k % 5]
    yield from quartered(("1,1 .72,1 ~.72,.72 1,.72", PINK))
    yield oval(0, 0, 0.24), CHEDDAR


def lone_star() -> Block:
    yield box(-1, -1, 1, 1), MUSLIN
    rings = CHEDDAR, RED, PINK, BUTTER, NILE, GREEN, SKY, BLUE, INDIGO
    side = 1 / (1 + math.sqrt(0.5)) / 5
    for turn in range(0, 360, 45):
        for i in range(5):
            for j in range(5):
                corners = [
                    polar((i + u) * side, 0, (j + v) * side, 45)
                    for u, v in box(0, 0, 1, 1)
                ]
                yield place(corners, 0, 0, 1, turn), rings[i + j]


def tumbling_blocks() -> Block:
    yield box(-4.33, -4.33, 4.33, 4.33), SOOT
    faces = (BUTTER, SHIRTING, MUSLIN), (RED, CHEDDAR, BLUE, TEAL), (SOOT, INDIGO, PLUM)
    for row in range(-3, 4):
        for column in range(-3, 4):
            x, y = (column + row % 2 / 2) * 1.732, row * 1.5
            for k, cloths in enumerate(faces):
                face = place("0,0 -.866,-.5 0,-1 .866,-.5", x, y, 1, -k * 120)
                yield face, cloths[(column + row * 2) % len(cloths)]


def sunshine() -> Block:
    wools = [
        "#e8b04a",
        "#d9703a",
        "#b03a3f",
        "#6b2f55",
        "#2f2c55",
        "#2f5f8a",
        "#4f9aa0",
        "#a9c9b0",
    ]
    for i in range(-7, 8):
        for j in range(-7, 8):
            yield (
                box(i - 0.5, j - 0.5, i + 0.5, j + 0.5),
                Cloth(wools[(abs(i) + abs(j)) % 8]),
            )


def orange_peel() -> Block:
    for i in range(-2, 2):
        for j in range(-2, 2):
            ground, peel = (INDIGO, MUSLIN) if (i + j) % 2 else (MUSLIN, INDIGO)
            yield box(i, j, i + 1, j + 1), ground
            for shape, cloth in quartered(("-.5,-.5 ~0,-.08 .5,-.5", peel)):
                yield place(shape, i + 0.5, j + 0.5), cloth


def tulips() -> Block:
    yield box(-1, -1, 1, 1), MUSLIN
    sprig: list[Patch] = [
        (box(0, -0.016, 0.8, 0.016), GREEN),
        (".26,0 ~.3,.26 .58,.34 ~.54,.08 .26,0", GREEN),
        (".26,0 ~.3,-.26 .58,-.34 ~.54,-.08 .26,0", GREEN),
        (".76,0 ~1,-.2 1.22,0 ~1,.2 .76,0", CHEDDAR),
        (".72,0 ~.72,.3 ~1,.14 1.13,.26 ~1.04,0 .72,0", RED),
        (".72,0 ~.72,-.3 ~1,-.14 1.13,-.26 ~1.04,0 .72,0", RED),
    ]
    yield from quartered(*((place(s, 0, 0, 1, 45), cloth) for s, cloth in sprig))
    yield from quartered((oval(0.74, 0, 0.06), PINK), (oval(0.12, 0, 0.1), RED))
    yield oval(0, 0, 0.09), CHEDDAR


# Each block, the half-width of the grid it is drawn on, its border and its corners.
BLOCKS = [
    (ohio_star, 3, GREEN, RED),
    (log_cabin, 10, MADDER, CHEDDAR),
    (compass, 1, RED, CHEDDAR),
    (bears_paw, 3.5, CHEDDAR, MADDER),
    (flying_geese, 4, INDIGO, RED),
    (dresden_plate, 1, NILE, BUTTER),
    (lone_star, 1, INDIGO, CHEDDAR),
    (tumbling_blocks, 4.33, MADDER, SOOT),
    (sunshine, 7.5, SOOT, TEAL),
    (orange_peel, 2, BLUE, INDIGO),
    (tulips, 1, RED, GREEN),
]


def bolt(cloth: Cloth) -> Image.Image:
    """Print a length of cloth as large as the whole block."""
    c = Canvas(SIDE, SIDE, cloth.ground)
    pitch = 24 if cloth.motif == "dot" else 40
    ink = mix(cloth.ground, cloth.figure or cloth.ground, 0.8)
    for row, y in enumerate(range(0, SIDE + pitch, pitch * 3 // 4)):
        for x in range(row % 2 * pitch // 2, SIDE + pitch, pitch):
            if cloth.motif == "dot":
                c.disc(x, y, 2.2, ink)
            elif cloth.motif == "flower":
                for angle in range(0, 360, 72):
                    c.disc(*polar(x, y, 4.6, angle + x), 2.3, ink)
            elif cloth.motif == "sprig":
                for angle in (-50, 0, 50):
                    c.fill(place(oval(7, 0, 5.5, 1.8), x, y, 1, angle + row * 130), ink)
    return c.image


def stitch_line(outline: list[Point]) -> list[Point]:
    """Return a ring a little inside a patch, where a quilter would sew."""
    centre = (
        sum(x for x, _ in outline) / len(outline),
        sum(y for _, y in outline) / len(outline),
    )
    ring = [
        between(p, centre, min(0.3, 17 / max(1, math.dist(p, centre)))) for p in outline
    ]
    return [*ring, ring[0]]


def quilt(
    block: Callable[[], Block], half: float, border: Cloth, corner: Cloth
) -> Image.Image:
    middle, inner = SIDE / 2, SIDE / 2 - BORDER
    patches = [(place(s, middle, middle, inner / half), cloth) for s, cloth in block()]
    frame = quartered(
        (box(-inner, inner, inner, middle), border),
        (box(inner, inner, middle, middle), corner),
    )
    patches += [(place(s, middle, middle), cloth) for s, cloth in frame]
    bolts = {cloth: bolt(cloth) for cloth in {cloth for _, cloth in patches}}
    top, relief = Canvas(SIDE, SIDE, MUSLIN.ground), Canvas(SIDE, SIDE, "#ffffff")
    for outline, cloth in patches:
        with top.clip(outline):
            top.image.paste(bolts[cloth])
        top.outline(outline, mix(cloth.ground, "#2a2018", 0.3), 1)
        relief.fill(outline, "#ffffff")
        relief.outline(outline, "#000000", 3)
        rows = [stitch_line(points(outline))]
        if cloth == MUSLIN and math.dist(outline[0], outline[2]) > inner * 2:
            rows = [
                [(x, 0), (x + d, SIDE)]
                for x in steps(-SIDE, SIDE * 2, 46)
                for d in (SIDE, -SIDE)
            ]
        for row in rows:
            top.dashes(
                row,
                mix(cloth.ground, "#a08c6c" if cloth == MUSLIN else "#fff6e0", 0.45),
                1.6,
            )
            relief.line(row, "#777777", 2)
    seams = relief.finish().convert("L")
    loft = sum(
        np.asarray(seams.filter(ImageFilter.GaussianBlur(r)), np.float32) / 255
        for r in (4, 10)
    )
    loft += noise(seams.size, 22, 1) * 0.022
    down, across = np.gradient(loft)
    light = (down + across) * 2.6 + (loft - 1.9) * 0.14
    return shade(top.finish(), light.astype(np.float32))
