"""Cyanotype plans. Every view of a vessel is cut from one hull surface."""

import math
from typing import NamedTuple

from PIL import Image

from .canvas import DRAFT, Canvas
from .shapes import Point, Shape, between, box, oval, place, points, steps
from .texture import mottle

BLUE, WHITE, PALE, FAINT, WASH = "#174a80", "#e9f2f4", "#a9c8e0", "#7ba3c9", "#3a70a6"


class Hull(NamedTuple):
    """Dimensions are in pixels; `u` runs stern to bow and `v` keel to rail."""

    length: float
    beam: float
    depth: float
    rake: float
    fullness: float

    def point(self, u: float, v: float) -> tuple[float, float, float]:
        """Return distance along, half-breadth and height."""
        middle = 2 * u - 1
        sheer = 1 + 0.34 * (middle + 0.2) ** 2
        overhang = v**1.5 if middle > 0 else v**4
        x = u * self.length + self.rake * middle**3 * (overhang - 1)
        plan = 1 - abs(middle) ** (1.7 + 1.7 * v)
        bilge = 1 + self.fullness * (1 - middle**2) ** 2
        section = (1 - (1 - v) ** bilge) ** (1 / (1 + (bilge - 1) * 0.3))
        return (
            x,
            self.beam / 2 * plan * section,
            self.depth * v * (1 + (sheer - 1) * v**3),
        )

    def profile(self, x: float, y: float, v: float) -> list[Point]:
        run = [self.point(u, v) for u in steps(0, 1, 80)]
        return [(x + along, y - height) for along, _, height in run]

    def side(self, x: float, y: float) -> list[Point]:
        rails = [self.profile(x, y, v) for v in steps(0, 1, 30)]
        return [r[0] for r in rails] + rails[-1] + [r[-1] for r in rails[::-1]]


SCHOONER = Hull(1000, 250, 100, 70, 4)


def panel(c: Canvas, shape: Shape, ink: str = BLUE, width: float = 2) -> None:
    c.fill(shape, ink)
    c.outline(shape, WHITE, width * 1.35)


def label(c: Canvas, words: str, x: float, y: float) -> None:
    c.text(words, x, y, DRAFT, 20, WHITE, 3)


def sheet(c: Canvas, title: str, subtitle: str) -> Image.Image:
    right, bottom = c.width - 40, c.height - 40
    c.outline(box(30, 30, right + 10, bottom + 10), WHITE, 3)
    c.outline(box(40, 40, right, bottom), PALE)
    c.line([(40, bottom - 84), (right, bottom - 84)], PALE)
    c.text(title, 70, bottom - 28, DRAFT, 38, WHITE, 6, 0)
    c.text(subtitle, right - 30, bottom - 47, DRAFT, 19, WHITE, 2, 1)
    c.text(
        "HALVORSEN & ROOK, MANITOWOC", right - 30, bottom - 20, DRAFT, 16, PALE, 2, 1
    )
    return mottle(c.finish(), 0.03, len(title + subtitle))


def planked(c: Canvas, hull: Hull, x: float, y: float) -> None:
    panel(c, hull.side(x, y), WASH, 2.6)
    for v in steps(0.1, 0.9, 9):
        c.line(hull.profile(x, y, v), WHITE if v > 0.85 else FAINT, 1.2)
    c.dashes(
        [(70, y - hull.depth * 0.5), (c.width - 70, y - hull.depth * 0.5)], PALE, 1, 18
    )


def sail(c: Canvas, corners: str) -> None:
    """Draw a sail with its seams parallel to the first edge given."""
    outline = points(corners)
    (ax, ay), (bx, by) = outline[:2]
    with c.clip(outline):
        c.fill(outline, WASH)
        for shift in range(-600, 600, 17):
            c.line(
                [
                    (2 * ax - bx + shift, 2 * ay - by),
                    (2 * bx - ax + shift, 2 * by - ay),
                ],
                FAINT,
            )
    c.outline(outline, WHITE, 3)


def mast(c: Canvas, x: float, deck: float, top: float) -> None:
    hounds = x, top + (deck - top) * 0.3
    panel(c, [(x - 5, deck), (x - 2, top), (x + 2, top), (x + 5, deck)], width=1.4)
    for foot in (-50, -34, -18):
        c.line([hounds, (x + foot, deck)], PALE)
    for t in steps(0.15, 0.97, 28):
        c.line([between(hounds, (x + foot, deck), t) for foot in (-50, -18)], PALE, 0.7)
    c.outline(place("0,0 -46,7 0,14", x, top), WHITE, 1.2)


def sail_plan() -> Image.Image:
    c = Canvas(1600, 1100, BLUE)
    for x, reach, top in ((480, 290, 170), (760, 255, 100), (1030, 245, 120)):
        peak, throat = f"{x - reach * 0.72},{top + 130}", f"{x - 8},{top + 240}"
        sail(c, f"{x - reach},748 {peak} {throat} {x - 8},768")
        sail(c, f"{x - reach * 0.7},{top + 120} {x - 6},{top + 22} {x - 8},{top + 226}")
        for spar in (f"{peak} {throat}", f"{x - reach - 12},750 {x},772"):
            c.line(spar, WHITE, 4)
        for t in steps(0.1, 0.95, 14):
            for y in (660, 700):
                c.line(place("0,0 0,12", x - reach * 0.95 * t, y - t * 18), PALE)
        mast(c, x, 818, top)
    for jib in (
        "1330,668 1130,263 1492,710",
        "1220,712 1078,310 1378,734",
        "1060,752 1048,380 1250,760",
    ):
        sail(c, jib)
    for stay in (
        "480,180 760,130 1030,140 1500,720 1225,850",
        "1036,250 1384,744",
        "480,330 760,290 1030,310",
    ):
        c.line(stay, PALE)
    panel(c, "1220,774 1505,718 1506,723 1224,788")
    panel(c, box(340, 788, 440, 820))
    planked(c, SCHOONER, 250, 915)
    return sheet(c, "SCHOONER ALMA VESPER", "SAIL PLAN. SHEET 1 OF 3")


def body_plan(c: Canvas, hull: Hull, x: float, y: float, scale: float) -> None:
    for k in range(-4, 5):
        c.line(
            place(
                [(k * hull.beam / 8, 0), (k * hull.beam / 8, -hull.depth * 1.5)],
                x,
                y,
                scale,
            ),
            FAINT if k else PALE,
        )
    for v in steps(0, 1.5, 7):
        c.line(
            place([(s * hull.beam / 2, -hull.depth * v) for s in (-1, 1)], x, y, scale),
            FAINT,
        )
    for side in (-1, 1):
        stations = [
            [hull.point(0.5 + side * t, v**2) for v in steps(0, 1, 50)]
            for t in steps(0, 0.48, 13)
        ]
        for line in [*stations, [station[-1] for station in stations]]:
            c.line(place([(b, -h) for _, b, h in line], x, y, side * scale), WHITE, 2)


def lines(hull: Hull, title: str, subtitle: str) -> Image.Image:
    c = Canvas(1600, 1100, BLUE)
    hull = Hull(1380, hull.beam * 1.3, hull.depth * 1.3, hull.rake * 1.3, hull.fullness)
    body_plan(c, hull, 800, 380, 1.5)
    label(c, "AFTER BODY", 380, 250)
    label(c, "FORE BODY", 1220, 250)
    panel(c, hull.side(110, 640), WASH, 2.6)
    for i, x in enumerate(steps(110, 1490, 21)):
        c.line([(x, 440), (x, 915)], FAINT)
        label(c, str(20 - i), x, 945)
    for v in steps(0, 1, 6):
        c.line([(110, 640 - hull.depth * v), (1490, 640 - hull.depth * v)], FAINT)
    for share in (0.2, 0.4, 0.6, 0.8, 0.92):
        buttock = []
        for u in steps(0, 1, 400):
            low, high = 0.0, 1.0
            for _ in range(14):
                v = (low + high) / 2
                low, high = (
                    (v, high)
                    if hull.point(u, v)[1] < share * hull.beam / 2
                    else (low, v)
                )
            if high < 1:
                along, _, height = hull.point(u, high)
                buttock.append((110 + along, 640 - height))
        c.line(buttock, WHITE, 2)
    for v in (0.03, 0.08, 0.16, 0.28, 0.45, 0.7, 1):
        run = [hull.point(u, v) for u in steps(0, 1, 120)]
        c.outline(
            [(110 + along, 910 - breadth) for along, breadth, _ in run],
            WHITE,
            3 if v == 1 else 2,
        )
    return sheet(c, title, subtitle)


def deck(c: Canvas, hull: Hull, x: float, y: float) -> None:
    run = [hull.point(u, 1) for u in steps(0, 1, 120)]
    edge = [(x + a, y + side * b) for side in (1, -1) for a, b, _ in run[::side]]
    with c.clip(edge):
        c.fill(edge, WASH)
        for k in range(-30, 31):
            c.line([(x, y + k * 10), (x + hull.length, y + k * 10)], FAINT)
    c.outline(edge, WHITE, 3)


def deck_plan() -> Image.Image:
    c = Canvas(1600, 1100, BLUE)
    hull = Hull(1380, 340, 140, 90, 4)
    panel(c, hull.side(110, 380), width=2.6)
    for u in steps(0.02, 0.98, 70):
        frame = [hull.point(u, v) for v in steps(0, 1, 20)]
        c.line([(110 + a, 380 - h) for a, _, h in frame], PALE, 2.4)
    for v in (0.1, 0.85):
        c.line(hull.profile(110, 380, v), WHITE, 3)
    panel(c, box(690, 275, 940, 380), WASH)
    label(c, "CENTERBOARD", 815, 335)
    deck(c, hull, 110, 700)
    for x, width, name in (
        (235, 140, "CABIN"),
        (520, 130, "HATCH"),
        (900, 130, "HATCH"),
        (1240, 80, "BITTS"),
    ):
        panel(c, box(x, 645, x + width, 755))
        c.outline(box(x + 6, 651, x + width - 6, 749), PALE)
        c.text(name, x + width / 2, 706, DRAFT, 16, WHITE)
    for x in (430, 810, 1180):
        panel(c, oval(x, 700, 14))
        panel(c, box(x - 6, 110, x + 6, 366 if x != 810 else 275))
    label(c, "FRAMING", 800, 430)
    label(c, "MAIN DECK", 800, 920)
    return sheet(c, "SCHOONER ALMA VESPER", "FRAMING AND DECK. SHEET 3 OF 3")


def steamer() -> Image.Image:
    c = Canvas(1600, 1100, BLUE)
    hull = Hull(1380, 230, 120, 50, 5)
    for x, top in ((380, 150), (1260, 100)):
        mast(c, x, 470, top)
    c.line("115,490 380,165 1260,115 1488,465", PALE)
    for x in (660, 830):
        panel(c, place("0,0 -22,-190 48,-190 70,0", x, 390), WASH)
        panel(c, place("-18,-160 -15,-130 55,-130 52,-160", x, 390), PALE)
    for left, right, y in ((1090, 1200, 330), (420, 1210, 382), (250, 1310, 438)):
        panel(c, box(left, y, right, y + 90))
        panel(c, box(left - 20, y - 4, right + 16, y + 2), width=1.4)
        for x in range(left + 14, right - 20, 30):
            c.outline(box(x, y + 15, x + 16, y + 40), PALE, 1.2)
    for x in (440, 540, 950):
        panel(c, place("0,0 84,0 ~80,20 64,20 20,20 ~4,20 0,0", x, 352), WASH, 1.4)
    planked(c, hull, 110, 630)
    for port in hull.profile(110, 630, 0.75)[6:-5:2]:
        panel(c, oval(*port, 5), width=1.2)
    deck(c, hull, 110, 810)
    panel(c, box(300, 742, 1280, 878))
    for x in range(300, 1280, 35):
        for y in (742, 842):
            c.outline(box(x, y, x + 35, y + 36), PALE)
    for x in (695, 865):
        panel(c, oval(x, 810, 36, 24), WASH)
    label(c, "DINING SALOON", 490, 816)
    label(c, "SOCIAL HALL", 1090, 816)
    return sheet(c, "STEAMER CITY OF ALDER BAY", "PROFILE AND CABIN DECK")


def sloop() -> Image.Image:
    c = Canvas(1100, 1500, BLUE)
    sail(c, "110,1070 330,150 622,440 622,1100")
    sail(c, "660,1090 642,400 1010,1116")
    for spar in ("324,144 630,448", "96,1072 630,1104", "880,1140 1030,1122"):
        c.line(spar, WHITE, 5)
    mast(c, 632, 1170, 250)
    for x, y in ((400, 220), (500, 320)):
        c.line([(x, y), (632, 290)], PALE)
    panel(c, "400,1230 440,1320 600,1320 ~660,1260 760,1230", WASH)
    planked(c, Hull(720, 200, 76, 150, 2), 190, 1240)
    for x, y, words in ((410, 760, "MAIN 412 SQ. FT."), (765, 990, "JIB 138")):
        c.outline(oval(x, y - 50, 12), WHITE)
        label(c, words, x, y)
    return sheet(c, "SLOOP KILLDEER", "SAIL PLAN")


def light_tower() -> Image.Image:
    c = Canvas(1100, 1500, BLUE)
    for x in (320, 780):
        tower = place("-130,1260 -76,420 76,420 130,1260", x, 0)
        with c.clip(tower):
            c.fill(tower, WASH)
            for row, y in enumerate(range(420, 1260, 20)):
                for u in range(-160 + row % 2 * 20, 160, 40):
                    c.outline(box(x + u, y, x + u + 40, y + 20), FAINT)
        c.outline(tower, WHITE, 2.6)
        for part in (
            box(-150, 1260, 150, 1300),
            "-110,396 110,396 76,430 -76,430",
            box(-56, 280, 56, 396),
            "-68,280 ~-50,214 0,206 ~50,214 68,280",
            oval(0, 196, 10),
            oval(0, 320, 22, 34),
        ):
            panel(c, place(part, x, 0))
        for u in range(-108, 108, 18):
            c.outline(box(x + u, 356, x + u + 18, 396), PALE)
    for y in (520, 740, 960, 1190):
        panel(c, place("-18,70 -18,14 ~0,-14 18,14 18,70", 320, y))
    panel(c, "690,1260 724,430 836,430 870,1260")
    for i, y in enumerate(range(440, 1260, 9)):
        reach = (52 + (y - 430) * 0.04) * math.sin(i * 0.3)
        c.outline(box(780, y, 780 + reach, y + 9), WHITE)
    label(c, "ELEVATION", 320, 1342)
    label(c, "SECTION", 780, 1342)
    return sheet(c, "GANNET REEF LIGHT", "TOWER AND STAIR")
