"""A synthesised waltz and a short captioned film, encoded by ffmpeg."""

import subprocess
from pathlib import Path

import numpy as np
from PIL import Image

from . import postcards
from .canvas import Canvas
from .scenery import CREAM
from .shapes import steps
from .texture import Field

RATE, BEAT = 22050, 0.4
# A bar is the root of its chord, then its melody as MIDI note:beats.
WALTZ = """50 69:1 74:1 78:1|50 81:2 78:1|55 79:1 83:1 79:1|50 78:2 74:1
|45 76:1 73:1 69:1|50 74:1 78:1 81:1|45 79:1.5 78:.5 76:1|45 76:3
|50 69:1 74:1 78:1|50 81:2 86:1|55 83:1 79:1 83:1|50 81:2 78:1
|55 79:1 78:1 76:1|50 78:1 74:1 69:1|45 73:1.5 74:.5 76:1|50 74:3"""
CAPTIONS = """WEBVTT

00:00.000 --> 00:03.000
[A steam whistle sounds one long blast]

00:03.000 --> 00:06.000
[Two short blasts: the captain's salute]
"""


def ffmpeg(options: str, path: Path, data: bytes) -> None:
    path.parent.mkdir(parents=True, exist_ok=True)
    command = ["ffmpeg", "-y", "-v", "error", *options.split(), "-bitexact", str(path)]
    subprocess.run(command, input=data, check=True)


def pluck(track: Field, note: float, beat: float, loudness: float) -> None:
    t = np.arange(RATE * 2) / RATE
    pitch = 440 * 2 ** ((note - 69) / 12)
    tone = sum(
        np.sin(2 * np.pi * pitch * k * t) * np.exp(-t * (2 + k)) / k**1.4
        for k in range(1, 7)
    )
    start = int(beat * BEAT * RATE)
    track[start : start + len(t)] += tone * np.minimum(t * 300, 1) * loudness


def waltz(sample: Path, reference: Path) -> None:
    bars = WALTZ.split("|")
    track = np.zeros(int((len(bars) * 3 * BEAT + 2) * RATE), np.float32)
    for i, bar in enumerate(bars):
        root, *melody = bar.split()
        beat = i * 3.0
        pluck(track, int(root), beat, 0.2)
        for offbeat in (1, 2) if i < len(bars) - 1 else (0,):
            for interval in (7, 12, 16):
                pluck(track, int(root) + interval, beat + offbeat, 0.05)
        for word in melody:
            note, length = map(float, word.split(":"))
            pluck(track, note, beat, 0.28)
            beat += length
    source = f"-f f32le -ar {RATE} -ac 1 -i -"
    ffmpeg(f"{source} -b:a 48k", reference, track.tobytes())
    ffmpeg(f"{source} -t 6 -af afade=out:st=5:d=1 -b:a 32k", sample, track.tobytes())


def film(path: Path) -> None:
    frames = []
    for x in steps(560, 820, 108):
        c = Canvas(1400, 900, CREAM)
        postcards.oreboat(c, x)
        frames.append(c.finish().resize((840, 540), Image.Resampling.LANCZOS).tobytes())
    blasts = "between(t,0.3,2.5)+between(t,3.2,3.9)+between(t,4.4,5.1)"
    whistle = f"0.12*(sin(2*PI*165*t)+sin(2*PI*208*t)+sin(2*PI*495*t)/3)*({blasts})"
    ffmpeg(
        "-f rawvideo -pix_fmt rgb24 -s 840x540 -r 18 -i - "
        f"-f lavfi -i aevalsrc='{whistle}':d=6:s={RATE},lowpass=700 "
        "-c:v libx264 -crf 24 -pix_fmt yuv420p -b:a 32k -movflags +faststart",
        path,
        b"".join(frames),
    )
    path.with_suffix(".vtt").write_text(CAPTIONS, encoding="utf-8")
