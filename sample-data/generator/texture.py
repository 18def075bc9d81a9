"""Seeded unevenness, for paper, washes and cloth."""

import numpy as np
from numpy.typing import NDArray
from PIL import Image

Field = NDArray[np.float32]


def noise(size: tuple[int, int], grain: int, seed: int) -> Field:
    """Return smooth noise with features about `grain` pixels across."""
    shape = size[1] // grain + 2, size[0] // grain + 2
    coarse = np.random.default_rng(seed).standard_normal(shape, dtype=np.float32)
    return np.asarray(Image.fromarray(coarse).resize(size, Image.Resampling.BICUBIC))


def shade(image: Image.Image, light: Field) -> Image.Image:
    """Brighten and darken a picture; zero leaves a pixel as it is."""
    pixels = np.asarray(image, dtype=np.float32) * (1 + light[..., None])
    return Image.fromarray(pixels.clip(0, 255).astype(np.uint8))


def mottle(image: Image.Image, strength: float, seed: int) -> Image.Image:
    layers = [noise(image.size, g, seed + g) * (g / 300) ** 0.3 for g in (300, 70, 16)]
    return shade(image, np.sum(layers, axis=0) * strength)
