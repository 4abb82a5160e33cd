#!/usr/bin/python3
"""Regenerate icon.png and the welcome presentation's media. The .smil files are written by hand.

Needs Debian's python3-numpy, python3-pil, librsvg2-bin, fonts-inter and ffmpeg. Positions are in
canvas pixels (960x540) and match the regions in welcome/*.smil; pictures have twice as many, for HiDPI.
"""
import io
import subprocess
from pathlib import Path

import numpy as np
from PIL import Image, ImageColor, ImageDraw

HERE = Path(__file__).resolve().parent
OUT = HERE / "welcome"
NIGHT, PANEL, LINE, MUTED, PAPER = "#12142a", "#20243f", "#343a5e", "#a3a9cc", "#f6f3ea"
CORAL, AMBER, TEAL = "#ff7a6b", "#ffc857", "#4fd6c0"

# The tune, as (beat, length in beats, MIDI pitch) for each voice. The animation is its score.
BEAT, BEATS, RATE = 0.6, 16, 44100
MELODY = [(0.5, .5, 76), (1, .5, 79), (1.5, 1.5, 84), (3, 1, 83), (4, 1, 81), (5, .5, 79), (5.5, 1.5, 76),
          (7, .5, 79), (7.5, .5, 81), (8, 1, 84), (9, 1, 81), (10, 1, 79), (11, .5, 83), (11.5, .5, 86), (12, 3, 84)]
ARPEGGIO = [(i / 2, .5, pitch) for i, pitch in enumerate(
    [60, 64, 67, 71, 67, 64, 67, 64, 57, 60, 64, 67, 64, 60, 64, 60, 57, 60, 65, 69, 59, 62, 67, 62, 60, 64, 67])]
BASS = [(0, 4, 48), (4, 4, 45), (8, 2, 41), (10, 2, 43), (12, 3, 48)]


def ffmpeg(data, *args):
    subprocess.run(["ffmpeg", "-v", "error", "-y", *map(str, args)], input=data, check=True)


def rasterize(svg, zoom):
    done = subprocess.run(["rsvg-convert", "--zoom", str(zoom)], input=svg.encode(), stdout=subprocess.PIPE, check=True)
    return Image.open(io.BytesIO(done.stdout))


def still(name, width, height, *shapes, behind=NIGHT):
    svg = (f'<svg xmlns="http://www.w3.org/2000/svg" width="{width}" height="{height}" font-family="Inter">'
           f'{box(0, 0, width, height, behind, 0)}{"".join(shapes)}</svg>')
    picture = rasterize(svg, 2).convert("RGB")
    picture.quantize(128, Image.Quantize.MAXCOVERAGE, dither=Image.Dither.NONE).save(OUT / name, optimize=True)


def box(x, y, width, height, fill, radius=16):
    return f'<rect x="{x}" y="{y}" width="{width}" height="{height}" rx="{radius}" fill="{fill}"/>'


def text(x, y, words, size=16, fill=MUTED, weight=400, anchor="start"):
    spacing = -size / 40 if size > 24 else 0
    return (f'<text x="{x}" y="{y}" font-size="{size}" fill="{fill}" font-weight="{weight}" '
            f'text-anchor="{anchor}" letter-spacing="{spacing}">{words}</text>')


def stroke(path, colour):
    return f'<path d="{path}" fill="none" stroke="{colour}" stroke-width="2.2" stroke-linecap="round" stroke-linejoin="round"/>'


def heading(title, colour, lead):
    return box(60, 52, 36, 5, colour, 2.5) + text(58, 108, title, 44, PAPER, 700) + text(60, 142, lead, 18)


def mix(a, b, share):
    return tuple(round(x + (y - x) * share) for x, y in zip(ImageColor.getrgb(a), ImageColor.getrgb(b)))


def home():
    icon = (HERE / "icon.svg").read_text().replace("<svg ", '<svg x="58" y="54" width="46" height="46" ')
    still("home.png", 960, 540, icon, text(114, 85, "smilplay", 23, PAPER, 600),
          text(58, 176, "Everything,", 56, PAPER, 700), text(58, 236, "right on cue.", 56, AMBER, 700),
          text(60, 278, "Pictures, sound, video and links on one clock.", 17),
          text(60, 302, "You are watching a SMIL presentation now.", 17),
          text(60, 500, f'Play your own with <tspan fill="{PAPER}" font-weight="600">smilplay show.smil</tspan>', 14),
          text(900, 500, "Space pauses · F for fullscreen · Q quits", 14, anchor="end"))
    cards = [
        ("timing", "In turn, or all at once", CORAL, [(22, 36, 24, 9), (32, 49, 30, 9), (26, 62, 18, 9)]),
        ("layout", "A place for everything", AMBER, [(22, 36, 22, 35), (48, 36, 14, 15), (48, 55, 14, 16)]),
        ("keys", "Pause, seek and more", TEAL, [(36, 39, 13, 13), (20, 55, 13, 13), (36, 55, 13, 13), (52, 55, 13, 13)]),
    ]
    for name, line, colour, glyph in cards:
        still(f"card-{name}.png", 268, 108, box(0, 0, 268, 108, PANEL), *(box(*part, colour, 4) for part in glyph),
              text(82, 50, name.title(), 21, PAPER, 600), text(82, 73, line, 14), stroke("M236 37l6 6-6 6", colour))
    still("back.png", 112, 40, box(0, 0, 112, 40, PANEL, 20), stroke("M29 14l-6 6 6 6", PAPER), text(44, 25.5, "Back", 16, PAPER, 600))


def score():
    """The tune as a piano roll with a moving playhead."""
    width, height, fps, scale = 412, 256, 25, 4
    left = lambda beat: 24 + beat * (width - 48) / BEATS
    frames = []
    for frame in range(round(BEATS * BEAT * fps)):
        now = frame / fps / BEAT
        picture = Image.new("RGB", (width * scale, height * scale), NIGHT)
        pen = ImageDraw.Draw(picture)

        def bar(x0, y0, x1, y1, fill, radius=0):
            pen.rounded_rectangle([round(v * scale) for v in (x0, y0, x1, y1)], radius * scale, fill)
        bar(0, 0, width, height, PANEL, 16)
        for beat in range(0, BEATS + 1, 4):
            bar(left(beat) - .5, 22, left(beat) + .25, height - 22, LINE)
        for notes, colour in ((MELODY, CORAL), (ARPEGGIO, AMBER), (BASS, TEAL)):
            for beat, length, pitch in notes:
                since = now - beat
                glow = 0 if since < 0 else max(0, min(1, 1 - (since - length) / 3, (BEATS - now) * 1.5))
                swell = 3 * max(0, 1 - since / .7) if since >= 0 else 0
                y = 34 + (86 - pitch) * 4.2
                bar(left(beat) + 1, y - 4 - swell, left(beat + length) - 1, y + 4 + swell,
                    mix(PANEL, colour, .45 + .55 * round(glow * 3) / 3), 3.5)
        bar(left(now) - .75, 18, left(now) + .75, height - 18, PAPER)
        bar(left(now) - 4, 12, left(now) + 4, 20, PAPER, 3.5)
        frames.append(picture.reduce(2).tobytes())
    ffmpeg(b"".join(frames), "-f", "rawvideo", "-pix_fmt", "rgb24", "-s", f"{width * 2}x{height * 2}", "-r", fps, "-i", "-",
           "-vf", "split[a][b];[a]palettegen=32[p];[b][p]paletteuse=dither=none", OUT / "score.gif")


def timing():
    bars = [("one", 220, 244, 216, CORAL), ("two", 440, 244, 216, CORAL), ("three", 660, 244, 216, CORAL),
            ("long", 220, 332, 656, AMBER), ("late", 440, 380, 326, TEAL)]
    labels = dict(one='dur="2s"', two='dur="2s"', three='dur="2s"', long='dur="6s"', late='begin="2s" dur="3s"')
    shapes = [box(60, 176, 840, 272, PANEL),
              text(88, 263, "&lt;seq&gt;", 21, PAPER, 600), text(88, 284, "in turn", 14),
              text(88, 373, "&lt;par&gt;", 21, PAPER, 600), text(88, 394, "together", 14)]
    for second in range(7):
        shapes += [box(217.5 + second * 110, 220, 1, 210, LINE, 0), text(218 + second * 110, 209, f"{second}s", 13, anchor="middle")]
    for name, x, y, width, colour in bars:
        shapes += [box(x, y, width, 40, LINE, 10), text(x + 16, y + 25, labels[name], 15)]
        if name not in ("two", "three"):
            still(f"bar-{name}.png", width, 40, box(0, 0, width, 40, colour, 10), text(16, 25, labels[name], 15, NIGHT, 600), behind=PANEL)
    still("timing.png", 960, 540, heading("Timing", CORAL, "Two containers tell every item when to play."), *shapes,
          text(60, 492, "Each lit bar is an image that this page schedules with the attributes written on it.", 15))


def layout():
    fits = [("meet", "all of it, in shape"), ("slice", "covers the region"), ("fill", "stretched to fit"), ("hidden", "own size, cropped")]
    shapes = []
    for i, (fit, line) in enumerate(fits):
        x = 60 + i * 214
        shapes += [box(x, 176, 198, 272, PANEL), box(x + 16, 192, 166, 180, LINE, 0),
                   text(x + 16, 404, f'fit="{fit}"', 18, PAPER, 600), text(x + 16, 427, line, 14)]
    still("layout.png", 960, 540, heading("Layout", AMBER, "Regions divide the canvas, and each fits its media in its own way."),
          *shapes, text(60, 492, "One picture in four regions. Resize the window and the whole canvas follows.", 15))
    still("sunrise.png", 240, 150, f'<circle cx="84" cy="72" r="38" fill="{AMBER}"/>',
          f'<path d="M0 108Q40 78 96 104T240 76V150H0z" fill="{TEAL}"/>',
          '<path d="M0 138Q80 108 150 128T240 118V150H0z" fill="#23808a"/>', behind=CORAL)


def keys():
    rows = [(["Space"], "Pause and resume"), (["←", "→"], "Seek back and forward"), (["F"], "Fullscreen"), (["Q"], "Quit")]
    still("keys.png", 960, 540, heading("Keys", TEAL, "The keyboard runs the show. The pointer follows its links."),
          text(60, 492, "For checking, snapshots and export, see smilplay --help.", 15))
    for i, (caps, line) in enumerate(rows):
        shapes, x = [box(0, 0, 412, 128, PANEL)], 28
        for cap in caps:
            width = 120 if len(cap) > 1 else 56
            shapes += [box(x, 40, width, 54, "#23808a", 12), box(x, 34, width, 54, TEAL, 12),
                       text(x + width / 2, 68, cap, 20, NIGHT, 600, "middle")]
            x += width + 8
        still(f"key-{i + 1}.png", 412, 128, *shapes, text(172, 70, line, 18, PAPER, 500))


def sound(name, seconds, voices):
    """Synthesise struck notes: each voice is (notes, gain, pan, partials as (multiple, gain, decay per second))."""
    total = round(seconds * RATE)
    stereo = np.zeros((total, 2))
    for notes, gain, pan, partials in voices:
        for beat, _, pitch in notes:
            start = round(beat * BEAT * RATE)
            t = np.arange(total - start) / RATE
            hz = 440 * 2 ** ((pitch - 69) / 12)
            wave = sum(g * np.sin(2 * np.pi * hz * n * t) * np.exp(-decay * t) for n, g, decay in partials)
            stereo[start:] += np.outer(gain * wave * np.minimum(1, t / .006), [1 - pan, pan])
    echo = round(.75 * BEAT * RATE)
    stereo[echo:] += .22 * stereo[:-echo, ::-1]
    stereo *= np.minimum(1, np.arange(total)[::-1] / (.8 * RATE))[:, None]
    stereo *= .4 / np.abs(stereo).max()
    ffmpeg(stereo.astype("<f4").tobytes(), "-f", "f32le", "-ar", RATE, "-ac", 2, "-i", "-", "-b:a", "64k", OUT / name)


def main():
    rasterize((HERE / "icon.svg").read_text(), 1).save(HERE / "icon.png", optimize=True)
    for draw in (home, score, timing, layout, keys):
        draw()
    bell, soft, low = [(1, 1, 2.6), (2, .22, 5), (4, .1, 11)], [(1, 1, 4), (2, .3, 7), (3, .08, 9)], [(1, 1, 1.3), (2, .45, 1.8), (3, .15, 3)]
    sound("tune.mp3", BEATS * BEAT, [(MELODY, .8, .58, bell), (ARPEGGIO, .4, .35, soft), (BASS, .7, .5, low)])
    sound("chime.mp3", 1.6, [([(0, 1, 72), (.2, 1, 79), (.4, 1, 84)], 1, .5, bell)])


if __name__ == "__main__":
    main()
