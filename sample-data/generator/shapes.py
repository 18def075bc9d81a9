"""Plane geometry. Outlines are lists of points; angles are degrees, clockwise."""

import math
import random
from collections.abc import Sequence
from itertools import pairwise

Point = tuple[float, float]
Shape = str | Sequence[Point]


def steps(start: float, stop: float, count: int) -> list[float]:
    """Return evenly spaced values, both ends included."""
    return [start + (stop - start) * i / (count - 1) for i in range(count)]


def between(a: Point, b: Point, t: float) -> Point:
    return a[0] + (b[0] - a[0]) * t, a[1] + (b[1] - a[1]) * t


def bezier(controls: Sequence[Point], t: float) -> Point:
    while len(controls) > 1:
        controls = [between(a, b, t) for a, b in pairwise(controls)]
    return controls[0]


def points(shape: Shape) -> list[Point]:
    """Read an outline such as `0,0 9,0 ~9,9 0,9`, where `~` marks a control point."""
    if not isinstance(shape, str):
        return list(shape)
    outline: list[Point] = []
    controls: list[Point] = []
    for word in shape.split():
        x, y = map(float, word.lstrip("~").split(","))
        if word.startswith("~"):
            controls.append((x, y))
        elif controls:
            curve = [outline[-1], *controls, (x, y)]
            outline += [bezier(curve, t) for t in steps(0, 1, 41)[1:]]
            controls = []
        else:
            outline.append((x, y))
    return outline


def place(
    shape: Shape, x: float, y: float, scale: float = 1, turn: float = 0
) -> list[Point]:
    """Scale, turn and move a shape. A negative scale mirrors it left to right."""
    cos, sin = math.cos(math.radians(turn)), math.sin(math.radians(turn))
    scaled = [(px * scale, py * abs(scale)) for px, py in points(shape)]
    return [(x + px * cos - py * sin, y + px * sin + py * cos) for px, py in scaled]


def polar(x: float, y: float, radius: float, angle: float) -> Point:
    turn = math.radians(angle)
    return x + radius * math.cos(turn), y + radius * math.sin(turn)


def box(left: float, top: float, right: float, bottom: float) -> list[Point]:
    return [(left, top), (right, top), (right, bottom), (left, bottom)]


def oval(x: float, y: float, rx: float, ry: float | None = None) -> list[Point]:
    count = 24 if rx < 8 else 145
    circle = [polar(0, 0, 1, angle) for angle in steps(0, 360, count)]
    return [(x + px * rx, y + py * (ry or rx)) for px, py in circle]


def ridge(y: float, rise: float, seed: int, length: float = 700) -> list[Point]:
    """Return a rolling skyline, wide enough for any sheet."""
    rng = random.Random(seed)
    waves = [(k, rng.uniform(0, math.tau)) for k in (1, 1.9, 3.7)]
    return [
        (x, y + rise * sum(math.sin(x * k * 5 / length + p) / k**1.5 for k, p in waves))
        for x in steps(0, 1500, 301)
    ]


def below(line: Shape, floor: float = 1600) -> list[Point]:
    """Close a skyline into the ground beneath it."""
    outline = points(line)
    return [*outline, (outline[-1][0], floor), (outline[0][0], floor)]
