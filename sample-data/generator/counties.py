"""Wisconsin's county boundaries, read from the us-atlas TopoJSON."""

import json
from itertools import accumulate
from pathlib import Path
from typing import NamedTuple

from .shapes import Point

WISCONSIN = "55"


class County(NamedTuple):
    state: str
    name: str
    rings: list[list[Point]]


def read(path: Path) -> list[County]:
    """Return the counties of Wisconsin and of the states that border it."""
    topology = json.loads(path.read_text(encoding="utf-8"))
    sx, sy = topology["transform"]["scale"]
    tx, ty = topology["transform"]["translate"]

    def arc(index: int) -> list[Point]:
        deltas = topology["arcs"][index if index >= 0 else ~index]
        xs, ys = accumulate(d[0] for d in deltas), accumulate(d[1] for d in deltas)
        line = [(x * sx + tx, y * sy + ty) for x, y in zip(xs, ys)]
        return line if index >= 0 else line[::-1]

    found = []
    for shape in topology["objects"]["counties"]["geometries"]:
        state = shape["id"][:2]
        if state in (WISCONSIN, "17", "19", "26", "27"):
            polygons = [shape["arcs"]] if shape["type"] == "Polygon" else shape["arcs"]
            # No Wisconsin county has a hole, so the outer rings are enough.
            rings = [
                [p for i in polygon[0] for p in arc(i)[1:]] for polygon in polygons
            ]
            found.append(County(state, shape["properties"]["name"], rings))
    return sorted(found)


def write_geojson(counties: list[County], path: Path) -> None:
    features = []
    for county in counties:
        if county.state != WISCONSIN:
            continue
        # TopoJSON winds clockwise; RFC 7946 wants the reverse, and closed rings.
        polygons = [
            [[(round(x, 3), round(y, 3)) for x, y in [ring[-1], *ring][::-1]]]
            for ring in county.rings
        ]
        single = len(polygons) == 1
        geometry = {
            "type": "Polygon" if single else "MultiPolygon",
            "coordinates": polygons[0] if single else polygons,
        }
        feature = {
            "type": "Feature",
            "properties": {"name": county.name},
            "geometry": geometry,
        }
        features.append(json.dumps(feature, separators=(",", ":")))
    body = ",\n".join(features)
    path.write_text(
        f'{{"type":"FeatureCollection","features":[\n{body}\n]}}\n', encoding="utf-8"
    )
