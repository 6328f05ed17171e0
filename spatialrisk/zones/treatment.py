"""Split a zone by the kinds of substance in it, since each kind is treated differently."""

from collections.abc import Mapping

from shapely import MultiPolygon
from shapely.geometry.base import BaseGeometry

from spatialrisk.zones.shapes import CRUMB, areal, clip, subtract


def split_by_kind(
    zone: BaseGeometry, grounds: Mapping[str, BaseGeometry]
) -> dict[tuple[str, ...], MultiPolygon]:
    """Return the parts of a zone by the kinds whose ground covers them; () is covered by none."""
    pieces: dict[tuple[str, ...], MultiPolygon] = {(): areal(zone)}
    for kind in sorted(grounds):
        split = {(*kinds, kind): clip(piece, grounds[kind]) for kinds, piece in pieces.items()}
        split |= {kinds: subtract(piece, grounds[kind]) for kinds, piece in pieces.items()}
        pieces = {kinds: piece for kinds, piece in split.items() if piece.area > CRUMB}
    return pieces
