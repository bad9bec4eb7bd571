"""Draws the pictures of the example games: python -m tests.pictures.examples"""

from PIL import Image, ImageDraw

from tests.support import ROOT

FOLDER = ROOT / "examples" / "gameparser" / "images"
# Half of a terminal with 24 rows shows this pixel for pixel.
WIDTH, HEIGHT = 48, 24
GOLD, LEAF, BARK, SCALES = "#ffd23f", "#2fa84f", "#7a4a21", "#e0413a"


def sky(pen, top, bottom):
    for y in range(HEIGHT):
        colour = tuple(a + (b - a) * y // HEIGHT for a, b in zip(top, bottom, strict=True))
        pen.line((0, y, WIDTH, y), colour)


def beach(pen):
    sky(pen, (70, 160, 240), (220, 240, 255))
    pen.ellipse((20, 1, 26, 7), GOLD)
    pen.rectangle((0, 13, WIDTH, HEIGHT), "#1c6fd1")
    pen.ellipse((8, 16, 70, 36), "#f2d694")
    pen.polygon([(1, 13), (15, 15), (12, 18), (4, 17)], BARK)
    pen.line((8, 14, 10, 4), BARK)
    pen.polygon([(11, 4), (16, 12), (10, 11)], "white")
    pen.line((40, 19, 38, 6), BARK, 2)
    for tip in [(31, 8), (32, 2), (44, 2), (46, 8)]:
        pen.line([(38, 5), ((38 + tip[0]) // 2, 4), tip], LEAF, 2)
    pen.rectangle((25, 20, 29, 21), SCALES)
    pen.point([(24, 19), (23, 18), (30, 19), (31, 18), (24, 22), (30, 22)], SCALES)
    pen.point([(26, 19), (28, 19)], "black")


def jungle(pen):
    sky(pen, (120, 200, 130), (20, 80, 50))
    for x in (2, 43):
        pen.rectangle((x, 0, x + 2, HEIGHT), BARK)
    pen.line((30, 15, 44, 16), BARK, 2)
    for x in range(-4, WIDTH, 8):
        pen.ellipse((x, -5, x + 10, 3), "#17672f")
        pen.ellipse((x, 21, x + 10, 28), LEAF)
    pen.ellipse((12, 14, 22, 26), BARK)
    pen.ellipse((8, 8, 26, 12), "#c98d55")
    pen.ellipse((11, 5, 23, 16), BARK)
    pen.ellipse((13, 8, 21, 15), "#f0c896")
    pen.point([(15, 10), (19, 10), (15, 12), (16, 13), (17, 13), (18, 13), (19, 12)], "black")
    pen.polygon([(36, 13), (39, 13), (40, 20)], "#2a6df0")
    pen.ellipse((34, 6, 38, 14), SCALES)
    pen.polygon([(34, 8), (32, 9), (34, 10)], GOLD)
    pen.point((35, 8), "white")


def cave(pen):
    sky(pen, (20, 16, 34), (70, 56, 70))
    pen.ellipse((31, 3, 45, 17), "#8d8a96")
    pen.rectangle((31, 10, 45, 22), "#8d8a96")
    pen.line((38, 3, 38, 22), "#45424e")
    pen.point([(36, 14), (40, 14)], GOLD)
    pen.rectangle((0, 22, WIDTH, HEIGHT), "#57463a")
    for x, colour in [(5, GOLD), (14, LEAF), (23, "#3d8bff")]:
        pen.line((x, 0, x, 8), "#b9a27c")
        pen.ellipse((x - 2, 7, x + 2, 12), colour)
        pen.polygon([(x - 2, 10), (x + 2, 10), (x + 3, 14), (x - 3, 14)], colour)
        pen.point((x, 15), "white")


def draw_dragon(pen):
    pen.line([(16, 15), (9, 16), (4, 11)], SCALES, 2)
    pen.ellipse((14, 11, 29, 18), SCALES)
    pen.polygon([(24, 12), (19, 1), (10, 5), (15, 7), (16, 12)], "#ff9147")
    pen.line((27, 14, 32, 7), SCALES, 4)
    pen.ellipse((29, 4, 35, 9), SCALES)
    pen.rectangle((34, 6, 39, 9), SCALES)
    pen.line((30, 4, 28, 2), "white")
    pen.point((33, 6), "white")


def dragon(pen):
    sky(pen, (24, 16, 44), (70, 40, 70))
    pen.ellipse((1, 17, 46, 34), GOLD)
    pen.point([(x, 20 + x % 3) for x in range(11, 39, 4)], "white")
    draw_dragon(pen)
    pen.point([(33, 7), (33, 10), (33, 12), (33, 14)], "#7fd4ff")


def flight(pen):
    sky(pen, (50, 60, 170), (255, 200, 150))
    pen.rectangle((0, 21, WIDTH, HEIGHT), "#1c6fd1")
    pen.ellipse((36, 19, 52, 27), LEAF)
    draw_dragon(pen)
    pen.polygon([(40, 8), (47, 4), (45, 8), (47, 11)], GOLD)
    pen.rectangle((24, 8, 25, 12), "#39e0d0")
    pen.rectangle((24, 6, 25, 7), "#f0c896")


def pictures():
    for scene in (beach, jungle, cave, dragon, flight):
        image = Image.new("RGB", (WIDTH, HEIGHT))
        scene(ImageDraw.Draw(image))
        yield f"{scene.__name__}.png", image


if __name__ == "__main__":
    for name, image in pictures():
        image.save(FOLDER / name, optimize=True)
