"""Travel posters in the manner of 1930s screen prints, one function each."""

import math
import random
from collections.abc import Callable

from PIL import Image

from . import scenery as s
from .canvas import BLACK, BOLD, CJK, SANS, SCRIPT, TALL, Canvas, mix, ramp
from .scenery import CREAM
from .shapes import Point, below, box, oval, place, points, polar, ridge, steps


def cliff(c: Canvas, edge: str, wall: float, inks: str, seed: int) -> None:
    """Stack ledges of rock between a profile and the side of the sheet."""
    rng = random.Random(seed)
    line = points(edge)
    outward = 1 if wall < line[0][0] else -1
    for (x, top), (_, bottom) in zip(line[::2], line[2::2]):
        x += rng.uniform(-20, 20)
        for inset, tone in (
            (0, 0),
            (rng.uniform(25, 80), 0.35),
            (rng.uniform(120, 210), 0.7),
        ):
            tip = x - inset * outward
            nose = f"{tip},{top} ~{tip + 26 * outward},{top + 6} {tip - 8 * outward},{bottom + 1}"
            colour = ramp(inks, tone + rng.choice((0, 0.1, 0.22)))
            c.fill(f"{wall},{top} {nose} {wall},{bottom + 1}", colour)


def dells(c: Canvas) -> None:
    s.sky(c, 0, 800, "#3f9496 #a9cdb2 #fbe6a8")
    s.cloud(c, 560, 330, 1.7, CREAM, "#f3d9a4")
    s.forest(c, ridge(730, 14, 2), 70, "#6ea793", 820)
    s.sky(c, 790, 1160, "#bfdcb8 #2f8a88 #14505c", 7)
    cliff(c, "610,520 ~680,640 ~640,740 570,850", 1000, "#f2c27e #d79a62 #a87458", 1)
    s.forest(c, "625,522 ~800,500 1000,520", 110, "#3d7c70", 528)
    s.ripples(c, 500, 830, 1130, 110, "#e7efc6")
    cliff(c, "380,310 ~130,520 ~330,760 290,1010", 0, "#f7b45c #d4702f #7c3526", 2)
    s.forest(c, "0,300 ~200,290 370,312", 210, "#16403f", 318)
    cliff(c, "790,240 ~960,500 ~700,800 830,1090", 1000, "#d4702f #8b3b27 #43242a", 5)
    s.forest(c, "800,242 ~900,230 1000,236", 170, "#16403f", 248)
    s.ripples(c, 160, 1020, 1140, 150, "#c4703a", 9)
    for u in range(-56, 60, 19):
        c.disc(520 + u, 993, 6, "#43242a")
        c.rect(513 + u, 999, 14, 16, "#d4702f" if u % 2 else "#43242a")
        c.rect(528 + u, 972, 2, 40, CREAM)
    hull = "-96,-14 104,-20 ~92,8 70,12 -88,12"
    s.parts(c, 520, 1024, 1, (hull, CREAM), ("-76,-48 ~0,-72 80,-48", "#c23f2a"))
    c.rect(0, 1150, 1000, 250, "#162f36")
    c.text("THE DELLS", 500, 1285, BLACK, 150, "#f7b45c", 8)
    c.text("BY LAUNCH UP THE WISCONSIN RIVER", 500, 1336, SANS, 31, CREAM, 8)


def door(c: Canvas) -> None:
    s.sky(c, 0, 960, "#13233f #27466b #6b7896 #e9a680", 12)
    s.stars(c, 520)
    for spread, ink in ((150, "#93a09b"), (95, "#d9cf9e"), (42, "#fbeab0")):
        c.fill([(650, 440), (0, 470 - spread), (0, 470 + spread)], ink)
        c.fill([(650, 440), (1000, 425 - spread / 2), (1000, 425 + spread / 2)], ink)
    s.sky(c, 950, 1400, "#51658a #1b3555 #13233f", 6)
    s.ripples(c, 190, 965, 1200, 130, "#e9a680")
    s.sloop(c, 170, 985, 0.5, CREAM, "#13233f")
    s.forest(c, "760,930 ~900,900 1000,900", 270, "#16303f", 990)
    s.lighthouse(c, 650, 940, 1.5, CREAM, "#13233f")
    cliff(c, "500,936 ~470,1050 ~400,1130 270,1230", 1000, "#b8aa9c #55607a #1c2c48", 3)
    c.fill(below(ridge(1200, 14, 3, 300)), "#13233f")
    c.text("DOOR COUNTY", 500, 205, BOLD, 110, CREAM, 6)
    c.text("Follow the lights", 500, 1280, SCRIPT, 74, "#f5c873")
    c.text("LAKESHORE & NORTHERN LINES", 500, 1338, SANS, 22, CREAM, 8)


def apostles(c: Canvas) -> None:
    s.halo(c, 560, 790, 110, 760, "#fff3c9 #fbd07c #f09a5c #d9695a")
    s.forest(c, "560,806 ~760,750 1000,790", 40, "#a45a63", 820)
    s.sky(c, 812, 1200, "#7fc0b0 #1f8587 #0f4a5a", 7)
    s.ripples(c, 560, 820, 1150, 100, "#fde3a0")
    s.sloop(c, 420, 930, 1.55, "#fffaf0", "#3a1c28")
    s.gulls(c, "620,480 690,540 590,570", "#7a3438")
    for i, ink in enumerate(("#e2793f", "#b9502f", "#853329", "#562329", "#321a26")):
        arch: list[Point] = []
        for a in steps(168, 372, 150):
            rough = 13 * math.sin(a * 0.16 + i) + 6 * math.sin(a * 0.47 + i * 2)
            x, y = polar(0, 0, 325 + i * 46 + rough, a)
            arch.append((505 + x, 900 + i * 34 + y * 1.66))
        c.fill(
            [(0, 0), (0, arch[0][1] + 14), *arch, (1000, arch[-1][1] + 14), (1000, 0)],
            ink,
        )
    c.fill(below(ridge(1160, 9, 5, 260)), "#321a26")
    c.text("Sail the sea caves", 500, 140, SCRIPT, 70, "#fbd07c")
    c.text("APOSTLE ISLANDS", 500, 1292, TALL, 142, CREAM, 5)
    c.text("LAKE SUPERIOR", 500, 1340, SANS, 28, "#7fc0b0", 16)


def devils(c: Canvas) -> None:
    s.sky(c, 0, 700, "#f0c987 #f8e6bb", 6)
    s.cloud(c, 270, 480, 1.9, "#fffaf0", "#f0cfa5")
    c.fill(below(ridge(620, 36, 8)), "#b7a3b4")
    s.forest(c, "0,590 ~260,570 ~330,750 620,780", 34, "#82759c", 800)
    s.sky(c, 775, 1250, "#a9cbd0 #4783a3 #2b5580", 7)
    s.ripples(c, 260, 800, 1080, 260, "#e6eee0")
    s.sloop(c, 250, 900, 0.42, "#fffaf0", "#35243f")
    rng = random.Random(6)
    pillars = [(600, y, 84) for y in range(560, 860, 74)]
    pillars += [(800, y, 104) for y in range(560, 860, 74)]
    pillars += [(585, 494, 320), (630, 432, 130), (790, 450, 90)]
    pillars += [
        (x - (y - 850) // 2, y, 170)
        for y in range(850, 1300, 74)
        for x in range(560, 1200, 160)
    ]
    for x, y, width in pillars:
        u, v = x + rng.uniform(-12, 12), rng.uniform(-8, 4)
        c.fill(
            [
                (u, y + 8),
                (u + 12, y + v),
                (u + width, y),
                (u + width + 6, y + 80),
                (u - 4, y + 80),
            ],
            rng.choice(("#6a456a", "#593a5e")),
        )
        c.fill(
            [
                (u, y + 8),
                (u + 12, y + v),
                (u + width * 0.5, y),
                (u + width * 0.36, y + 72),
                (u - 4, y + 76),
            ],
            rng.choice(("#d48d86", "#bd7980")),
        )
    s.pine(c, 955, 880, 420, "#26343f")
    for row in (1150, 1240):
        for x in range(0, 1060, 105):
            leaf = rng.choice(("#e9a23b", "#d9622f", "#b8392f", "#f0c050"))
            s.tree(c, x, row + rng.uniform(-30, 50), 1.4, leaf, "#35243f")
    c.rect(0, 1240, 1000, 200, "#35243f")
    c.text("DEVIL’S LAKE", 500, 215, BLACK, 128, "#593a5e", 3)
    c.text("OCTOBER IN THE BARABOO HILLS", 500, 272, BOLD, 32, "#b8492f", 9)
    c.text("EXCURSION TRAINS EVERY SUNDAY", 500, 1318, SANS, 34, CREAM, 8)


def horicon(c: Canvas) -> None:
    dark = "#2b2227"
    s.sky(c, 0, 900, "#a93a32 #e0702f #f5b955", 10)
    c.disc(520, 560, 310, "#fce7ae")
    c.fill(below(ridge(880, 10, 1)), "#b4552f")
    s.sky(c, 905, 1200, "#f5b955 #d0602f", 5)
    s.ripples(c, 520, 915, 1150, 190, "#fce7ae")
    body = "-78,6 ~-40,-20 20,-12 ~50,-8 84,-16 ~98,-22 106,-13 120,-9 104,-5 ~70,0 44,6 ~0,34 -56,14"
    up = "26,-6 ~30,-50 6,-72 ~-20,-104 -62,-122 ~-30,-70 -26,-6"
    down = "26,0 ~30,40 6,62 ~-14,88 -50,104 ~-26,56 -26,0"
    flock = [
        (610, 440, 1.9),
        (350, 610, 1.25),
        (660, 700, 0.9),
        (250, 330, 0.9),
        (160, 520, 0.6),
        (820, 210, 0.55),
    ]
    for i, (x, y, size) in enumerate(flock):
        wing = down if i % 2 else up
        c.fill(place(place(up, 16, 0, 0.85, 24), x, y, size, -12), "#6d352e")
        for shape in (body, wing):
            c.fill(place(shape, x, y, size, -12), dark)
        c.fill(place("88,-14 94,-15 96,-5 87,-4", x, y, size, -12), CREAM)
    rng = random.Random(3)
    for ink, base in (("#873a2c", 1150), (dark, 1190)):
        for _ in range(80):
            u = rng.uniform(0, 1000)
            tall = rng.uniform(0.4, 1) * (60 + (abs(u - 500) / 500) ** 1.6 * 440)
            lean = rng.uniform(-12, 12)
            c.fill(
                place(
                    "-.02,0 ~-.02,-.6 .16,-1 ~.02,-.55 .025,0",
                    u,
                    base,
                    tall * rng.choice((1, -1)),
                ),
                ink,
            )
            if tall > 200:
                c.fill(place(box(-2, -tall, 2, 0), u, base, 1, lean), ink)
                c.fill(place(oval(0, 60 - tall, 10, 40), u, base, 1, lean), ink)
    c.rect(0, 1148, 1000, 300, dark)
    c.text("HORICON MARSH", 500, 1290, TALL, 158, "#fce7ae", 5)
    c.text("SEE THE AUTUMN FLIGHT", 500, 1340, SANS, 30, "#f09a45", 14)


def northwoods(c: Canvas) -> None:
    dark = "#0c2429"
    s.halo(c, 500, 480, 150, 900, "#7db5a0 #37807c #16505a #0f3540")
    s.stars(c, 600, 60)
    c.disc(500, 480, 125, "#f8f0c8")
    s.forest(c, ridge(720, 26, 4), 70, "#2c6e6e", 900)
    s.forest(c, ridge(810, 14, 9), 110, "#184a52", 900)
    s.sky(c, 850, 1250, "#66a596 #2c6e6e #16464f", 7)
    s.ripples(c, 500, 858, 1200, 150, "#f8f0c8", 26)
    for x in (415, 580):
        s.parts(
            c,
            x,
            1030,
            1,
            ("-18,0 ~-20,-52 0,-56 ~16,-50 16,0", dark),
            (oval(2, -67, 11), dark),
            (oval(2, -73, 21, 3.5), dark),
        )
        c.line(place("0,-44 30,-40", x, 1030), dark, 8)
    c.fill(
        "325,995 ~345,1030 500,1024 ~655,1030 675,995 ~700,1062 620,1062 380,1062 ~300,1062 325,995",
        "#c9482f",
    )
    for x in (415, 580):
        c.fill(place("36,-58 40,-56 -4,22 -18,56 -30,49 -9,19", x, 1030), dark)
    for x, height in ((60, 1050), (190, 640), (950, 1120), (830, 560)):
        s.pine(c, x, 1200, height, dark)
    c.fill(below("0,1050 ~500,1280 1000,1050"), dark)
    c.text("The North Woods", 500, 1280, SCRIPT, 106, "#f8f0c8")
    c.text("A THOUSAND LAKES, ONE NIGHT AWAY", 500, 1342, SANS, 27, "#7db5a0", 9)


def ferry(c: Canvas) -> None:
    navy = "#15233b"
    c.rect(0, 0, 1000, 1400, "#8fc1c4")
    s.rays(c, 500, 980, "#a9d0cb", 26)
    s.cloud(c, 130, 900, 1.6, CREAM, "#d7e3d2")
    s.cloud(c, 880, 820, 1.4, CREAM, "#d7e3d2")
    c.fill("460,240 ~430,90 ~700,130 1000,30 1000,190 ~740,230 ~570,150 540,240", CREAM)
    c.rect(0, 990, 1000, 400, "#1f6684")
    for side, white, red, hull in (
        (-1, "#fffaf0", "#d9482f", "#2a4160"),
        (1, "#cfd5cc", "#a5322a", navy),
    ):
        s.parts(
            c,
            500,
            0,
            side,
            ("0,215 58,225 64,400 0,400", red),
            ("0,215 58,225 60,270 0,262", hull),
        )
        for width, y in ((115, 370), (190, 445), (235, 520)):
            s.parts(
                c,
                500,
                y,
                side,
                (f"0,0 {width},18 {width},150 0,150", white),
                (f"0,-8 {width + 14},10 {width + 14},19 0,2", hull),
            )
            for u in range(10, width - 20, 34):
                s.parts(c, 500, y + u * 0.09, side, (box(u, 24, u + 19, 50), hull))
        s.parts(
            c,
            500,
            0,
            side,
            ("0,560 ~170,590 290,690 ~215,850 225,1070 0,1100", hull),
            ("0,1020 223,1005 225,1070 0,1100", red),
        )
        c.line(place("0,590 ~160,618 278,712", 500, 0, side), white, 7)
        s.parts(
            c,
            500 + side * 120,
            720,
            side,
            (oval(0, 0, 17), white),
            (oval(0, 0, 10), navy),
        )
        s.parts(
            c,
            500,
            0,
            side,
            (
                "0,1100 ~120,1070 ~230,960 340,1030 ~290,1020 280,1050 ~400,1020 500,1110 ~250,1090 0,1135",
                "#fffaf0",
            ),
        )
    s.gulls(c, "150,330 230,250 110,210", navy, 1.5)
    c.fill(below(ridge(1150, 10, 2, 220)), navy)
    c.text("ACROSS THE LAKE", 500, 1292, TALL, 146, CREAM, 4)
    c.text("MANITOWOC • LUDINGTON • DAILY", 500, 1342, SANS, 30, "#f08a5c", 9)


def dairy(c: Canvas) -> None:
    s.sky(c, 0, 700, "#4f9bb5 #b9dcd0 #f6ecc4")
    s.cloud(c, 740, 500, 2.1, "#fffaf0", "#dfe6cc")
    s.cloud(c, 190, 430, 1.1, "#fffaf0", "#dfe6cc")
    c.fill(below(ridge(620, 30, 11)), "#7fb09a")
    hills = (
        "0,640 ~300,560 ~600,800 1000,760",
        "0,900 ~400,860 ~700,640 1000,700",
        "0,860 ~300,800 ~600,1080 1000,1040",
    )
    inks = (
        "#5b9160 #b5c46a",
        "#e8c357 #79a24f #f2dc8a #4b8549",
        "#3b7446 #9dba55 #2c5e40 #e0ae3f",
    )
    for i, (hill, stripes) in enumerate(zip(hills, inks)):
        for k, colour in enumerate(stripes.split() * 4):
            strip = [
                (x, y + k * (18 + i * 12) * (1 + 0.5 * math.sin(x / 260 + i * 2)))
                for x, y in points(hill)
            ]
            c.fill(below(strip), colour)
        if i == 1:
            for x, y in ((830, 706), (885, 702), (935, 712)):
                s.tree(c, x, y, 0.65, "#3b7446", "#23402f")
            s.tree(c, 520, 930, 1.6, "#3b7446", "#23402f")
            s.barn(c, 230, 915, 1.5)
    c.rect(0, 1235, 1000, 200, "#23402f")
    c.text("Come up to the", 500, 150, SCRIPT, 66, "#fffaf0")
    c.text("COULEES", 500, 305, BLACK, 176, "#fffaf0", 10)
    c.text("WISCONSIN’S DAIRY HILLS", 500, 1318, BOLD, 44, "#f2dc8a", 12)


def ski(c: Canvas) -> None:
    navy = "#1b2d52"
    s.halo(c, 770, 470, 80, 1000, "#fff6dc #a5cbe0 #4580b8 #26508c")
    s.forest(c, ridge(820, 40, 7), 50, "#7ba3cb", 1400)
    s.forest(c, "300,860 ~700,960 1000,930", 150, "#36598c", 1400)
    for x, y, height in ((70, 660, 330), (170, 720, 230)):
        s.pine(c, x, y, height, navy)
    c.fill(below("0,610 ~400,800 1000,1130"), "#fdf9ee")
    c.fill(below("0,930 ~300,960 ~600,1200 1000,1230"), "#d3e2ec")
    for d in (0, 18):
        c.line(place("0,700 ~200,730 430,880", 0, d), "#a5c3dd", 5)
    c.fill(place(oval(-70, 34, 190, 13), 560, 950, 1, 24), "#bcd2e5")
    limbs = [
        ("-95,8 105,8 ~122,8 128,-4", "#c93b2f", 5),
        ("-8,4 22,-44 -22,-80", "#36598c", 19),
        ("-110,0 90,0 ~107,0 113,-12", "#c93b2f", 5),
        ("-22,-4 8,-50 -34,-84", navy, 23),
        ("-30,-88 ~-6,-122 26,-126", "#d9482f", 37),
        ("24,-124 28,-92 62,-90", "#a92f29", 13),
        ("66,-90 -120,-58", navy, 2.5),
        ("-104,-70 -101,-52", navy, 3),
        ("34,-142 ~0,-170 ~-20,-140 -62,-166", "#f2b93f", 9),
    ]
    for limb, ink, width in limbs:
        line = place(limb, 570, 950, 1.8, 24)
        c.line(line, ink, width * 1.8)
        for joint in (line[0], line[-1]):
            c.disc(*joint, width * 0.9, ink)
    c.fill(place(oval(52, -146, 14), 570, 950, 1.8, 24), "#efb98f")
    c.fill(place("36,-142 ~30,-172 ~62,-170 66,-153", 570, 950, 1.8, 24), navy)
    c.text("SKI", 80, 310, BLACK, 290, "#fdf9ee", 8, 0)
    c.text("RIB MOUNTAIN", 80, 1270, BLACK, 94, navy, 3, 0)
    c.text("SNOW TRAINS TO WAUSAU", 84, 1326, BOLD, 34, "#c93b2f", 9, 0)


def falls(c: Canvas) -> None:
    dark = "#17302d"
    s.sky(c, 0, 420, "#e9b85a #f8e7b4", 6)
    s.forest(c, ridge(350, 12, 3), 130, "#8ba679", 500)
    rng = random.Random(8)
    c.rect(0, 380, 1000, 800, "#b4d8cf")
    for _ in range(110):
        x, y = rng.uniform(330, 700), rng.uniform(380, 950)
        ink = rng.choice(("#fdf9ee", "#fdf9ee", "#7db5b2", "#dcebdd"))
        c.fill(oval(x, y + 120, rng.uniform(4, 13), 120), ink)
    cliff(c, "410,372 ~420,620 ~330,800 290,1100", 0, "#a5764c #55503c #24382f", 4)
    cliff(c, "590,372 ~570,560 ~690,800 720,1100", 1000, "#6d5c40 #36423a #17302d", 7)
    s.forest(c, "0,350 ~200,340 390,374", 230, "#2a5544", 380)
    s.forest(c, "620,374 ~800,350 1000,340", 250, "#2a5544", 380)
    for ink, y in (("#cfe4d8", 1020), ("#fdf9ee", 1065)):
        for x in range(290, 740, 48):
            c.disc(x, y + rng.uniform(-18, 18), rng.uniform(38, 60), ink)
    c.rect(0, 1085, 1000, 200, "#3e8583")
    s.ripples(c, 500, 1092, 1170, 190, "#fdf9ee", 8)
    for x, height in ((70, 560), (190, 330), (930, 620), (820, 300)):
        s.pine(c, x, 1180, height, dark)
    c.rect(0, 1170, 1000, 300, dark)
    c.text("BIG MANITOU", 500, 1284, BOLD, 122, CREAM, 8)
    c.text("THE FALLS OF THE BLACK RIVER", 500, 1338, SANS, 30, "#e9b85a", 11)


def iceboats(c: Canvas) -> None:
    plum = "#33294f"
    s.sky(c, 0, 850, "#5b5a96 #d993a0 #fbdcb0", 11)
    rng = random.Random(2)
    for x in range(0, 1000, 34):
        c.rect(x, 850 - rng.uniform(15, 60), 36, 70, "#9680ab")
    dome = "-120,0 -120,-60 -52,-76 -52,-130 -44,-134 ~-42,-190 -9,-198 -8,-226 -2,-232 0,-262"
    s.parts(c, 790, 850, 1, (dome + " 0,0", "#fff3e0"))
    s.parts(c, 790, 850, -1, (dome + " 0,0", "#cdb4c6"))
    for u in range(-44, 46, 12):
        c.rect(788 + u, 728, 5, 36, "#9680ab")
    s.sky(c, 850, 1200, "#f4e6dc #b4c3de", 5)
    for x, y, size, sail in ((610, 900, 0.34, "#fff3e0"), (370, 1080, 1.15, "#cf3f35")):
        c.fill(place("-20,0 -330,70 160,20", x, y, size), "#9ba7cf")
        s.parts(
            c,
            x,
            y,
            size,
            ("-20,-690 ~-190,-420 -270,-70 50,-50", sail),
            ("-6,-590 ~160,-300 230,-36 76,-50 ~70,-300 -6,-590", "#fffaf0"),
        )
        c.fill(place("-113,-520 -2,-526 3,-480 -134,-472", x, y, size), "#fbdcb0")
        for spar, width in (
            ("56,-20 -22,-706", 7),
            ("-290,-8 250,-32", 13),
            ("-40,26 150,-58", 10),
            ("-90,36 10,32 22,20", 6),
            ("-300,8 -250,6", 6),
        ):
            c.line(place(spar, x, y, size), plum, width * size)
        s.parts(
            c,
            x,
            y,
            size,
            ("-250,-10 ~-230,-56 -170,-14", plum),
            (oval(-218, -44, 12), plum),
        )
    c.rect(0, 1180, 1000, 300, plum)
    c.text("Winter on Mendota", 930, 160, SCRIPT, 74, "#fff3e0", align=1)
    c.text("MADISON", 500, 1288, BOLD, 124, "#fbdcb0", 32)
    c.text("ICE YACHT REGATTA • JANUARY", 500, 1338, SANS, 27, "#d993a0", 10)


def milwaukee(c: Canvas) -> None:
    dark = "#1d2733"
    c.rect(0, 0, 1000, 1400, "#e9a13f")
    s.rays(c, 500, 860, "#f0b755", 30)
    c.disc(500, 660, 260, "#fbe3a4")
    rng = random.Random(12)
    for ink, low, high in (("#cf7440", 140, 330), ("#8c4a3f", 60, 230)):
        for x in range(-20, 1000, 86):
            top = 930 - rng.uniform(low, high) - abs(x - 460) * 0.25
            c.rect(x, top, 78, 600, ink)
            c.rect(x + 14, top - 24, 50, 30, ink)
            for u in (14, 34, 54):
                for v in range(int(top) + 20, 930, 30):
                    if rng.random() < 0.5:
                        c.rect(x + u, v, 9, 16, "#f0b755")
    tower = "0,0 66,0 66,-330 76,-336 66,-350 66,-420 60,-462 52,-424 ~20,-480 14,-540 5,-560 0,-640"
    s.parts(c, 500, 950, -1, (tower, "#2f5258"))
    s.parts(c, 500, 950, 1, (tower, dark))
    c.disc(500, 562, 31, CREAM)
    c.line("500,538 500,562 516,571", dark, 4)
    for u in (-42, -9, 24):
        for v in (640, 730, 820):
            c.fill(place("0,60 0,10 ~9,-10 18,10 18,60", 500 + u, v), "#f0b755")
    c.fill("0,930 730,930 ~850,930 885,1025 0,1025", CREAM)
    c.fill("0,984 866,984 885,1025 0,1025", "#c9402d")
    c.fill("760,946 ~815,950 838,970 760,970", dark)
    for x in range(20, 700, 46):
        c.rect(x, 948, 32, 22, dark)
    c.rect(0, 1025, 1000, 400, dark)
    for x in range(50, 950, 153):
        c.fill(place("0,130 0,70 ~0,-16 ~134,-16 134,70 134,130", x, 1052), "#2f6a70")
    c.text("MILWAUKEE", 500, 235, BLACK, 144, dark, 5)
    c.text("Ride the Meridian", 500, 1282, SCRIPT, 82, "#f0b755")
    c.text("NINETY MINUTES FROM CHICAGO", 500, 1338, SANS, 27, CREAM, 10)


def musky(c: Canvas) -> None:
    dark = "#0f2f33"
    s.sky(c, 0, 380, "#f2c572 #fbeec6", 4)
    s.forest(c, ridge(345, 8, 1), 80, "#477f68", 400)
    s.sky(c, 380, 1250, "#6cb9a3 #1f7774 #0f3f48", 10)
    s.parts(
        c,
        740,
        385,
        1,
        ("-90,-28 100,-34 70,8 -76,8", "#b8402d"),
        ("-30,-28 ~-30,-90 ~6,-90 6,-28", dark),
        (oval(-12, -86, 12), dark),
    )
    c.line("736,335 ~800,230 868,290", dark, 3)
    c.line("868,290 ~850,500 868,640", CREAM, 1.6)
    c.fill(place(oval(0, 0, 11, 27), 868, 660), "#e2502f")
    rng = random.Random(5)
    for _ in range(46):
        x, tall = rng.uniform(0, 1000), rng.uniform(150, 430)
        c.fill(
            place(
                "-.03,0 ~-.2,-.4 ~.12,-.6 0,-1 ~.2,-.6 ~-.1,-.4 .04,0", x, 1220, tall
            ),
            rng.choice(("#2b7a62", "#195a52")),
        )

    def fish(shape: str | list[Point]) -> list[Point]:
        return place(shape, 470, 800, 1, -17)

    for fin in (
        "-300,0 ~-350,-70 -420,-92 ~-400,-30 -376,10 ~-400,50 -410,104 ~-340,80 -300,34",
        "-150,-54 ~-220,-150 -262,-14",
        "-150,70 ~-230,160 -256,40",
        "10,80 ~-50,180 -56,80",
        "200,60 ~150,170 130,70",
    ):
        c.fill(fish(fin), "#d9722f")
    body = fish(
        "-320,0 ~-100,-100 ~170,-104 290,-44 ~340,-28 376,-12 290,12 384,10 ~330,56 220,70 ~-60,120 -320,36"
    )
    with c.clip(body):
        c.fill(body, "#f6ecc4")
        c.fill(fish("-330,24 ~0,84 390,-4 390,-150 -330,-150"), "#b9bd62")
        c.fill(fish("-330,6 ~0,-76 390,-20 390,-150 -330,-150"), "#5c7f3f")
        for u in range(-280, 180, 36):
            c.fill(fish(place("0,-80 ~-22,-20 -2,44 ~-2,-20 18,-80", u, 0)), "#5c7f3f")
    c.line(fish("212,-44 ~176,10 222,62"), "#3d5c35", 5)
    c.fill(fish(oval(280, -22, 14)), "#f2c572")
    c.fill(fish(oval(282, -22, 8)), dark)
    for x, y, radius in ((760, 600, 11), (742, 552, 8), (764, 510, 6)):
        c.outline(oval(x, y, radius), CREAM, 2.5)
    c.rect(0, 1200, 1000, 300, dark)
    c.text("HAYWARD", 500, 200, BLACK, 156, dark, 10)
    c.text("Where the big ones wait", 500, 1306, SCRIPT, 78, "#f2c572")


def cranes(c: Canvas) -> None:
    ink = "#25303c"
    s.sky(c, 0, 1000, "#2c4a6b #b9c9c4 #f3e3c0 #f3e3c0", 14)
    c.disc(400, 520, 250, "#d1483a")
    c.fill(below(ridge(930, 26, 6)), "#a3b3ad")
    s.sky(c, 990, 1400, "#dfe0c6 #7fa3a8 #2c4a6b", 8)
    s.ripples(c, 450, 1080, 1200, 240, CREAM, 12)
    for x, y, size in ((690, 1100, -0.95), (330, 1170, 1.3)):
        for leg in ("-6,-200 -16,-100 -6,0", "16,-200 28,-104 34,0"):
            c.line(place(leg, x, y, size), ink, 5 * abs(size))
        body = "-140,-170 ~-130,-290 0,-306 ~70,-306 62,-370 ~36,-470 80,-486 ~100,-490 108,-476 ~66,-460 86,-390 ~120,-260 30,-200 ~-40,-170 -90,-196"
        wing = "40,-280 ~-90,-310 -160,-150 -118,-176 -122,-146 -88,-182 -84,-160 ~40,-200 40,-280"
        s.parts(
            c,
            x,
            y,
            size,
            (body, "#fbf5e6"),
            (wing, "#8a97a0"),
            ("102,-484 170,-488 102,-471", ink),
            ("78,-486 ~96,-494 106,-482", "#8f231f"),
            (oval(90, -477, 2.4), ink),
        )
    c.rect(808, 84, 112, 420, CREAM)
    c.outline(box(816, 92, 912, 496), ink, 2)
    for i, character in enumerate("湿原の鶴"):
        c.text(character, 864, 188 + i * 92, CJK, 76, ink)
    c.text("CRANES OF NECEDAH", 500, 1326, SANS, 46, CREAM, 16)


def balloon(c: Canvas) -> None:
    s.sky(c, 0, 1200, "#3f8496 #f8e2b0", 11)
    s.cloud(c, 200, 900, 2, "#fffaf0", "#ecd9b4")
    s.cloud(c, 840, 700, 1.5, "#fffaf0", "#ecd9b4")
    for i, w in enumerate((400, 350, 260, 150, 50)):
        gore = f"{-w / 8},800 ~{-w * 1.1},480 ~{-w},150 0,150 ~{w},150 ~{w * 1.1},480 {w / 8},800"
        c.fill(place(gore, 500, 0), CREAM if i % 2 else "#c9482f")
    c.line("452,800 474,890 526,890 548,800", "#3a2a2a", 3)
    c.rect(468, 885, 64, 48, "#3a2a2a")
    s.forest(c, ridge(1160, 14, 2), 70, "#23402f", 1400)
    c.text("ZEPHYR JUBILEE", 500, 1310, TALL, 140, CREAM, 6)


POSTERS = [
    dells,
    door,
    apostles,
    devils,
    horicon,
    northwoods,
    ferry,
    dairy,
    ski,
    falls,
    iceboats,
    milwaukee,
    musky,
    cranes,
    balloon,
]


def poster(design: Callable[[Canvas], None]) -> Image.Image:
    c = Canvas(1000, 1400, CREAM)
    design(c)
    c.margin(28, mix(CREAM, "#ffffff", 0.2))
    return c.finish()
