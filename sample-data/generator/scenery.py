"""Skies, trees, water and boats, shared by the posters, postcards and film."""

import random

from .canvas import Canvas, mix, ramp
from .shapes import Shape, below, box, oval, place, points, polar, steps

CREAM = "#f6ecd4"


def sky(c: Canvas, top: float, bottom: float, colours: str, count: int = 9) -> None:
    """Print a gradient as a screen printer must: in bands that interleave."""
    depth = (bottom - top) / count
    for i in range(count):
        colour, y = ramp(colours, i / (count - 1)), top + i * depth
        c.rect(0, y, c.width, depth + 1, colour)
        if i:
            c.rect(0, y - depth * 0.16, c.width, depth * 0.09, colour)
            c.rect(0, y - depth * 0.32, c.width, depth * 0.04, colour)


def halo(c: Canvas, x: float, y: float, near: float, far: float, inks: str) -> None:
    for t in steps(1, 0, 9):
        c.disc(x, y, near + (far - near) * t**1.3, ramp(inks, t))


def rays(c: Canvas, x: float, y: float, colour: str, count: int = 22) -> None:
    for angle in steps(0, 360, count + 1):
        edges = [polar(x, y, 2500, angle + a) for a in (0, 180 / count)]
        c.fill([(x, y), *edges], colour)


def stars(c: Canvas, bottom: float, count: int = 90) -> None:
    rng = random.Random(4)
    for _ in range(count):
        x, y = rng.uniform(0, c.width), rng.uniform(0, bottom)
        c.disc(x, y, rng.choice((1.2, 1.5, 2.4)), CREAM)


def cloud(c: Canvas, x: float, y: float, size: float, lit: str, shade: str) -> None:
    puffs = [(-78, 2, 22), (-46, -10, 30), (-4, -26, 40), (40, -10, 30), (74, 4, 22)]
    with c.clip(box(0, 0, c.width, y)):
        for colour, drop in ((lit, 0), (shade, 24)):
            for px, py, radius in puffs:
                puff = oval(px + drop / 5, py + drop, radius)
                c.fill(place(puff, x, y, size), colour)
    c.fill(oval(x, y, 130 * size, 2.5 * abs(size)), shade)


def pine(c: Canvas, x: float, y: float, height: float, colour: str) -> None:
    tiers = 5 if height < 110 else 9
    side = [(0.0, -1.0)]
    for t in steps(1 / tiers, 1, tiers):
        side += [(0.025 + 0.2 * t, -1 + 0.9 * t), (0.11 * t, -1 + 0.88 * t)]
    side += [(0.016, -0.1), (0.016, 0.05)]
    both = side + [(-px, py) for px, py in reversed(side)]
    c.fill(place(both, x, y, height), colour)


def forest(c: Canvas, line: Shape, height: float, ink: str, floor: float) -> None:
    rng, last = random.Random(int(height)), -999.0
    c.fill(below(line, floor), ink)
    for x, y in points(line):
        if abs(x - last) > height * rng.uniform(0.16, 0.4):
            foot = min(y + height * 0.15, floor - height * 0.05)
            pine(c, x, foot, height * rng.uniform(0.65, 1.15), ink)
            last = x


def tree(c: Canvas, x: float, y: float, size: float, leaf: str, dark: str) -> None:
    rng = random.Random(int(x * 7 + y))
    for colour, spread, shift in ((mix(leaf, dark, 0.3), 30, 0), (leaf, 21, -9)):
        c.fill(place(oval(shift, shift - 72, spread + 4), x, y, size), colour)
        for angle in steps(0, 320, 9):
            px, py = polar(shift, shift - 72, spread, angle + rng.uniform(-12, 12))
            c.fill(place(oval(px, py, rng.uniform(13, 19)), x, y, size), colour)
    trunk = "-4,0 -3,-30 -17,-56 -1,-39 1,-68 3,-37 17,-52 3,-27 5,0"
    c.fill(place(trunk, x, y, size), dark)


def ripples(
    c: Canvas, x: float, top: float, bottom: float, spread: float, ink: str, n: int = 22
) -> None:
    rng = random.Random(int(x + top + spread))
    for t in steps(0.02, 1, n):
        reach = min(spread, 130) * rng.uniform(0.35, 1) * (0.6 + t * 0.7)
        centre = x + rng.uniform(-1, 1) * (spread * 0.3 if spread < 200 else spread)
        y = top + (bottom - top) * t**1.35
        c.fill(place("-1,0 ~0,-.07 1,0 ~0,.07 -1,0", centre, y, reach), ink)


def gulls(c: Canvas, spots: str, colour: str, size: float = 1) -> None:
    wings = "-30,-6 ~-12,-18 0,0 ~12,-20 32,-10 ~12,-11 0,7 ~-12,-9 -30,-6"
    for i, (x, y) in enumerate(points(spots)):
        c.fill(place(wings, x, y, size * (1 - 0.15 * i), i * 11 - 12), colour)


def parts(
    c: Canvas, x: float, y: float, size: float, *layers: tuple[Shape, str]
) -> None:
    for shape, colour in layers:
        c.fill(place(shape, x, y, size), colour)


def sloop(c: Canvas, x: float, y: float, size: float, sail: str, hull: str) -> None:
    main = "0,-200 ~-50,-120 -78,-22 -2,-18"
    jib = "5,-178 ~62,-90 72,-18 ~40,-28 10,-20 ~24,-90 5,-178"
    parts(c, x, y, size, (main, sail), (jib, mix(sail, "#e08a4c", 0.4)))
    parts(c, x, y, size, ("-80,-12 84,-15 ~68,0 50,4 -62,4", hull))
    parts(
        c, x, y, size, (box(0, -208, 2.5, -10), hull), ("0,-208 -22,-204 0,-200", hull)
    )


def lighthouse(
    c: Canvas, x: float, y: float, size: float, wall: str, dark: str
) -> None:
    shade = mix(wall, dark, 0.33)
    layers: list[tuple[Shape, str]] = [
        (box(20, -70, 170, 0), shade),
        (box(140, -135, 152, -90), shade),
        ("20,-112 160,-112 180,-68 20,-68", "#b8432f"),
        ("-48,0 -28,-300 28,-300 48,0", wall),
        ("16,0 10,-300 28,-300 48,0", shade),
        ("-42,-310 42,-310 30,-294 -30,-294", dark),
        (box(-22, -356, 22, -310), "#ffe08a"),
        ("-29,-354 ~-18,-378 -2,-381 0,-400 2,-381 ~18,-378 29,-354", dark),
        (box(-41, -328, 41, -326), dark),
    ]
    layers += [(box(u - 1, -356, u + 1, -310), dark) for u in (-22, -8, 8, 22)]
    layers += [(box(u - 1, -328, u + 1, -310), dark) for u in (-40, -31, 31, 40)]
    layers += [(box(-12, v, -2, v + 20), dark) for v in (-260, -180, -100)]
    layers += [(box(u, -52, u + 16, -24), "#ffe08a") for u in (64, 100, 136)]
    parts(c, x, y, size, *layers)


def freighter(c: Canvas, x: float, y: float, size: float, smoke: str) -> None:
    dark = "#27243a"
    layers: list[tuple[Shape, str]] = [
        (
            "-392,-140 ~-420,-230 ~-560,-170 -760,-250 ~-600,-130 ~-430,-190 -376,-140",
            smoke,
        ),
        ("-394,-142 -372,-142 -368,-70 -392,-70", dark),
        (box(-393, -130, -371, -118), "#eab04a"),
        (box(-450, -78, -320, -44), CREAM),
        (box(-456, -82, -314, -77), dark),
        (box(360, -90, 440, -55), CREAM),
        (box(388, -116, 430, -88), CREAM),
        (box(382, -120, 436, -115), dark),
        (box(392, -109, 430, -100), dark),
        ("366,-90 360,-200 363,-200 370,-90", dark),
        ("-336,-80 -343,-180 -340,-180 -332,-80", dark),
        (
            "-470,-50 ~0,-38 340,-48 350,-62 470,-68 466,0 -440,0 ~-444,-26 -470,-34",
            "#a93b2c",
        ),
        (box(-441, -8, 466, 1), dark),
    ]
    layers += [(box(u, -52, u + 30, -44), dark) for u in range(-290, 320, 44)]
    ports = [*range(-436, -326, 20), *range(372, 436, 18)]
    layers += [(oval(u, -64 if u < 0 else -78, 3.2), dark) for u in ports]
    parts(c, x, y, size, *layers)


def barn(c: Canvas, x: float, y: float, size: float) -> None:
    dark = "#2f3438"
    layers: list[tuple[Shape, str]] = [
        (box(-104, -150, -62, 0), CREAM),
        (box(-76, -150, -62, 0), "#cdbf9f"),
        ("-106,-150 ~-104,-184 ~-62,-184 -60,-150", "#71878a"),
        ("-60,0 -60,-66 -42,-108 0,-132 42,-108 60,-66 60,0", "#c4452f"),
        (box(60, -66, 190, 0), "#8a2f27"),
        ("0,-134 132,-134 176,-110 196,-62 60,-62 41,-107", dark),
        (box(-24, -48, 24, 0), CREAM),
        ("-17,-44 17,-44 0,-27", "#8a2f27"),
        ("-17,-3 17,-3 0,-21", "#8a2f27"),
        ("-20,-41 -3,-24 -20,-6", "#8a2f27"),
        ("20,-41 3,-24 20,-6", "#8a2f27"),
        (box(-8, -98, 8, -78), CREAM),
    ]
    layers += [(box(u, -40, u + 13, -24), CREAM) for u in range(76, 180, 28)]
    parts(c, x, y, size, *layers)
