"""Picture postcards and their written backs."""

import math
import random
from collections.abc import Callable

from PIL import Image

from . import scenery as s
from .canvas import BOLD, ITALIC, SANS, SCRIPT, SERIF, TALL, Canvas, ramp
from .scenery import CREAM
from .shapes import below, box, oval, place, polar, ridge, steps


def oreboat(c: Canvas, x: float = 730) -> None:
    s.sky(c, 0, 590, "#42618c #e29a86 #fbd998")
    c.disc(960, 470, 130, "#fff3cf")
    s.forest(c, "0,520 ~300,500 620,590", 30, "#8a7596", 600)
    s.sky(c, 590, 900, "#7fa0b0 #24496b", 6)
    s.ripples(c, 960, 600, 850, 150, "#fbd998")
    s.freighter(c, x, 660, 1.15, "#7d6a8a")
    c.fill(oval(x - 30, 663, 600, 5), CREAM)
    s.gulls(c, "1120,200 1210,260 1060,280", CREAM, 1.3)


def pierhead(c: Canvas) -> None:
    s.sky(c, 0, 600, "#4c9db5 #e3eed8")
    s.cloud(c, 400, 400, 3, "#fffaf0", "#d5e4d8")
    s.cloud(c, 1230, 260, 1.2, "#fffaf0", "#d5e4d8")
    s.sky(c, 590, 900, "#4aa0a5 #17566e", 6)
    s.ripples(c, 600, 610, 860, 600, "#cfe8dc", 36)
    s.ripples(c, 900, 712, 850, 70, "#d9553c", 12)
    s.lighthouse(c, 900, 665, 1.4, "#d9482f", "#25303c")
    c.fill("790,660 1400,660 1400,730 790,704", "#e3d6b8")
    c.fill("790,682 1400,696 1400,730 790,704", "#565c60")
    s.sloop(c, 330, 690, 1.2, "#fffaf0", "#25303c")


def orchard(c: Canvas) -> None:
    s.sky(c, 0, 420, "#8cc3d0 #f8efd6", 6)
    c.rect(0, 380, 1400, 200, "#4f93ad")
    s.forest(c, "800,384 ~900,320 1400,330", 30, "#6a9c94", 386)
    s.sloop(c, 620, 420, 0.36, "#fffaf0", "#25303c")
    c.fill(below(ridge(480, 14, 4)), "#a9c26c")
    s.barn(c, 850, 482, 0.7)
    c.fill(below(ridge(640, 14, 6)), "#84ab58")
    c.fill("720,490 ~560,600 480,900 860,900 ~660,620 740,490", "#ecd9a5")
    for y, size in ((540, 0.7), (610, 1.2), (720, 2), (880, 3.3)):
        for k in (-4, -3, -2, -1, 1, 2, 3, 4):
            x = 680 + k * size * 112 + math.copysign(size * 36, k)
            c.fill(oval(x, y, size * 46, size * 6), "#5f8c4e")
            s.tree(c, x, y, size, "#fde6e4", "#8c3f55")


def cranberry(c: Canvas) -> None:
    s.sky(c, 0, 400, "#e9b86a #faeecb", 6)
    s.forest(c, ridge(340, 8, 3), 110, "#5f8068", 420)
    for x in range(40, 1400, 150):
        s.tree(c, x, 405, 0.9 + x % 7 / 14, "#e9a23b", "#54382c")
    c.rect(0, 398, 1400, 22, "#a58a48")
    s.sky(c, 418, 900, "#b4d0cc #3d7590", 6)
    c.fill(
        "1400,440 ~600,420 ~200,520 420,600 ~620,680 ~60,760 120,900 1400,900",
        "#b02a3a",
    )
    rng = random.Random(1)
    for _ in range(520):
        t = rng.random()
        ink = rng.choice(("#d9484a", "#831f35", "#ee7a66"))
        c.disc(rng.uniform(620 - t**4 * 400, 1400), 470 + t * 420, 2 + t * 8, ink)
    for x, y, size in ((640, 560, 0.8), (980, 680, -1.5)):
        c.line(place("-30,-84 110,6", x, y, size), "#54382c", 4 * abs(size))
        s.parts(
            c,
            x,
            y,
            size,
            ("-22,0 -20,-56 18,-56 20,0", "#25303c"),
            (
                "-21,-52 ~-22,-112 14,-106 ~30,-80 48,-42 38,-36 18,-66 18,-52",
                "#3d7590",
            ),
        )
        s.parts(
            c,
            x,
            y,
            size,
            (oval(8, -117, 12), "#e9b48a"),
            ("-18,-120 -4,-126 ~8,-146 20,-126 36,-120", CREAM),
        )


def pepin(c: Canvas) -> None:
    dark = "#22263f"
    s.halo(c, 1060, 220, 90, 1200, "#8f93b8 #4a5488 #262e58")
    s.stars(c, 420)
    c.disc(1060, 220, 70, "#fbedc0")
    c.fill(below(ridge(490, 40, 5)), "#444c7c")
    s.forest(c, "0,300 ~200,280 300,320 ~330,520 760,590", 40, "#2e335a", 620)
    s.sky(c, 590, 900, "#6672a0 #262e58", 6)
    s.ripples(c, 1060, 600, 850, 100, "#fbedc0")
    s.ripples(c, 620, 724, 850, 190, "#f2bb5c", 12)
    for x in (720, 770):
        c.rect(x, 390, 18, 220, dark)
        c.fill(place("-8,-14 26,-14 18,6 0,6", x, 390), dark)
    for left, right, y in ((570, 660, 520), (440, 800, 570), (390, 850, 632)):
        c.rect(left, y, right - left, 64, CREAM)
        c.rect(left - 14, y - 5, right - left + 28, 8, dark)
        for x in range(left + 12, right - 14, 26):
            c.rect(x, y + 16, 14, 26, "#e9993b")
    c.fill("370,692 930,684 890,718 380,718", dark)
    for angle in range(0, 360, 30):
        c.line([(335, 668), polar(335, 668, 54, angle)], "#d9553c", 6)
    c.outline(oval(335, 668, 44), "#d9553c", 4)


def greetings(c: Canvas) -> None:
    c.rect(0, 0, 1400, 900, "#2b8088")
    s.rays(c, 700, 900, "#3f9695")
    s.forest(c, ridge(790, 12, 2), 100, "#17434a", 900)
    for depth in range(26, -1, -1):
        c.text(
            "WISCONSIN",
            690 + depth,
            580 + depth,
            TALL,
            345,
            "#b8402d" if depth else "#17303a",
            6,
            stroke=7,
        )
    for i, top in enumerate(steps(320, 545, 7)):
        with c.clip(below(ridge(top, 12 if i else 1, i, 320))):
            c.text(
                "WISCONSIN",
                690,
                580,
                TALL,
                345,
                ramp("#fff6dc #f8d078 #ee9440", i / 6),
                6,
            )
    c.text("Greetings from", 480, 250, SCRIPT, 130, CREAM)


FRONTS = {
    oreboat: "Down bound with ore, Lake Superior",
    pierhead: "Pierhead light, Sturgeon Bay, Wis.",
    orchard: "Cherry blossom time near Ephraim, Wis.",
    cranberry: "Raking cranberries, Wood County, Wis.",
    pepin: "Moonlight on Lake Pepin",
    greetings: "The Badger State",
}

# Postmark, year, message and address, with a slash between lines.
BACKS = {
    "oreboat": (
        "SUPERIOR",
        "1938",
        "Kjære Inga,/Vi seiler i morgen tidlig./Sjøen er rolig og maten/er god. Hils mor!/Din Nils",
        "Miss Inga Sørlien/Route 2/Westby, Wis.",
    ),
    "orchard": (
        "EPHRAIM",
        "1936",
        "Liebe Tante,/die Kirschen blühen, und/alles ist weiß wie Schnee./Sonntag sind wir daheim./Deine Käthe",
        "Frau O. Mühlhaus/14 Linden Street/Watertown, Wis.",
    ),
    "cranberry": (
        "BIRON",
        "1940",
        "Droga Mamo,/żurawiny w tym roku dużo./Pracujemy do zmroku./Wracam w sobotę./Staszek",
        "Mrs. H. Wilkoszewska/Box 31/Polonia, Wis.",
    ),
}


def front(design: Callable[[Canvas], None], caption: str) -> Image.Image:
    c = Canvas(1400, 900, CREAM)
    design(c)
    c.margin(30, "#faf3e0")
    c.rect(0, 836, 1400, 64, "#faf3e0")
    c.text(caption.upper(), 700, 877, SANS, 24, "#4a4038", 5)
    return c.finish()


def back(town: str, year: str, message: str, address: str) -> Image.Image:
    c = Canvas(1400, 900, "#f1e6cb")
    green, ink, grey = "#4c6a58", "#2c3a6b", "#5d564e"
    c.text("POST CARD", 600, 130, SERIF, 68, green, 14)
    c.text("Heron Card Co., Racine, Wis.", 70, 850, ITALIC, 26, green, align=0)
    c.line("730,200 730,830", green, 2)
    c.rect(1180, 56, 150, 180, "#fffaf0")
    for t in steps(0, 1, 11):
        for x, y in (
            (1180 + 150 * t, 56),
            (1180 + 150 * t, 236),
            (1180, 56 + 180 * t),
            (1330, 56 + 180 * t),
        ):
            c.disc(x, y, 4.5, "#f1e6cb")
    c.fill(box(1193, 69, 1317, 223), green)
    s.sloop(c, 1255, 185, 0.5, CREAM, CREAM)
    c.text("ONE CENT", 1255, 213, BOLD, 17, CREAM, 1)
    c.outline(oval(1020, 190, 88), grey, 3)
    for words, y in ((town, 168), (year, 204), ("WIS.", 240)):
        c.text(words, 1020, y, BOLD, 25, grey, 2)
    for y in range(150, 240, 20):
        c.line([(x, y + 7 * math.sin(x / 18)) for x in steps(1116, 1370, 80)], grey, 2)
    for i, words in enumerate(message.split("/")):
        c.text(words, 80, 310 + i * 96, SCRIPT, 50, ink, align=0)
    for i, words in enumerate(address.split("/")):
        c.line([(790, 490 + i * 110), (1330, 490 + i * 110)], green, 1.4)
        c.text(words, 810 + i * 40, 476 + i * 110, SCRIPT, 50, ink, align=0)
    return c.finish()
