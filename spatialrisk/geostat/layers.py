"""Three-dimensional kriging, as one surface for each layer."""

import math
from collections.abc import Sequence
from dataclasses import dataclass, replace

import numpy as np
from numpy.typing import ArrayLike

from spatialrisk.errors import InputError
from spatialrisk.geostat.arrays import Floats
from spatialrisk.geostat.comparison import MethodScore, score
from spatialrisk.geostat.empirical import empirical_variogram
from spatialrisk.geostat.estimate import Estimate
from spatialrisk.geostat.lapack import one_blas_thread
from spatialrisk.geostat.observations import merged_samples
from spatialrisk.geostat.options import KrigingOptions, require_threshold
from spatialrisk.geostat.stack import Slice, Stack, layer_scales, stack_variogram
from spatialrisk.geostat.surface import (
    DEFAULT_OPTIONS,
    FEWEST_TO_KRIGE,
    Surface,
    fit_surface,
    is_constant,
)
from spatialrisk.geostat.transforms import fit_transform
from spatialrisk.geostat.validation import validate

# The scale of an empty layer that lies wholly beside uniform ones, as a share of the least.
LEAST_SCALE = 1e-3


@dataclass(frozen=True, eq=False)
class LayerSamples:
    """Concentrations at (n, 2) points [m] in one layer, and its mid-depth [m]. n may be 0."""

    points: ArrayLike
    values: ArrayLike
    depth: float


@dataclass(frozen=True, eq=False)
class _Layer:
    points: Floats
    values: Floats
    depth: float

    @property
    def uniform(self) -> bool:
        """Whether enough samples agree to show that the layer does not follow its neighbours."""
        return len(self.values) >= FEWEST_TO_KRIGE and is_constant(self.values)


def fit_layers(
    layers: Sequence[LayerSamples], options: KrigingOptions = DEFAULT_OPTIONS
) -> list[Surface]:
    """Krige layers together, whatever options.method says, and return a surface for each.

    Layers that cannot be kriged together are fitted alone, by ordinary kriging; an empty one
    then shows the map of the nearest sampled layer. Surface.technique says which happened.
    """
    checked = _checked(layers)
    if checked and not any(len(layer.values) for layer in checked):
        raise InputError("Kriging: no layer has a sample. Give at least one point and its value.")
    surfaces = _kriged_together(checked, options)
    alone = replace(options, method="ordinary")
    for index, layer in enumerate(checked):
        if index not in surfaces and len(layer.values):
            surfaces[index] = fit_surface(layer.points, layer.values, alone)
    sampled = sorted(surfaces, key=lambda index: checked[index].depth)
    for index, layer in enumerate(checked):
        if index not in surfaces:
            lender = surfaces[min(sampled, key=lambda at: abs(checked[at].depth - layer.depth))]
            surfaces[index] = replace(
                lender,
                points=layer.points,
                values=layer.values,
                empirical=None,
                validation=None,
                _estimator=lender.predict,
            )
    return [surfaces[index] for index in range(len(checked))]


def score_layers(
    layers: Sequence[LayerSamples],
    threshold: float | None,
    options: KrigingOptions = DEFAULT_OPTIONS,
) -> list[MethodScore | None]:
    """Return each layer's "3d" row: None if it has under two samples or is not kriged in 3D."""
    require_threshold(threshold)
    rows: list[MethodScore | None] = [None] * len(layers)
    for index, surface in _kriged_together(_checked(layers), options).items():
        if surface.validation:
            rows[index] = score("3d", surface.values, surface.validation.predicted, threshold)
    return rows


def _checked(layers: Sequence[LayerSamples]) -> list[_Layer]:
    checked: list[_Layer] = []
    for number, layer in enumerate(layers, 1):
        if not math.isfinite(layer.depth) or any(layer.depth == one.depth for one in checked):
            raise InputError(
                f"Kriging, layer {number}: the depth cannot be {layer.depth:g}. "
                "Give each layer its own mid-depth, in metres."
            )
        if np.size(layer.points) or np.size(layer.values):
            checked.append(_Layer(*merged_samples(layer.points, layer.values), layer.depth))
        else:
            checked.append(_Layer(np.empty((0, 2)), np.empty(0), layer.depth))
    return checked


@one_blas_thread
def _kriged_together(layers: list[_Layer], options: KrigingOptions) -> dict[int, Surface]:
    """Return the surfaces of the layers that the stack can krige, by their index."""
    sampled = sorted((one for one in layers if len(one.values)), key=lambda one: one.depth)
    members = [layer for layer in sampled if not layer.uniform]
    count = sum(len(layer.values) for layer in members)
    given = options.variogram is not None
    if len(members) < 2:
        return {}
    if not given and (
        count - len(members) < FEWEST_TO_KRIGE - 1
        or all(np.ptp(one.values) == 0 or is_constant(one.values) for one in members)
    ):
        return {}
    name = options.transform or ("none" if given else "log")
    transform = fit_transform(name, np.concatenate([layer.values for layer in sampled]))
    scores = [transform.forward(layer.values) for layer in members]
    scales = np.ones(len(members)) if given else layer_scales(scores, name == "none")
    scaled = [layer / scale for layer, scale in zip(scores, scales, strict=True)]
    sites = [np.insert(layer.points, 2, layer.depth, axis=1) for layer in members]
    variogram = stack_variogram(sites, scaled, options)
    if variogram is None:
        return {}
    stack = Stack(sites, scaled, variogram, options.neighbours_among(count))

    depths = [layer.depth for layer in sampled]
    levels = np.array([transform.forward(layer.values).mean() for layer in sampled])
    inside = np.array([not layer.uniform for layer in sampled])
    surfaces = {}
    for index, layer in enumerate(layers):
        if layer.uniform:
            continue
        # A sampled layer has all its own share. An empty one lies between its neighbours.
        shares = np.array([np.interp(layer.depth, depths, row) for row in np.eye(len(depths))])
        scale = float(max(shares[inside] @ scales, LEAST_SCALE * scales.min()))
        own = transform.forward(layer.values)
        view = Slice(
            stack=stack,
            transform=transform,
            depth=layer.depth,
            scale=scale,
            terms=shares[inside] * scales / scale,
            offset=float(shares[~inside] @ levels[~inside]),
            doubt=0.0 if len(own) else float(np.mean(np.diff(levels) ** 2) / 4),
            points=layer.points,
            scores=own,
        )
        validation = None
        if len(own) > 1:
            centre, variance = stack.left_out(members.index(layer))
            left_out = Estimate(transform, scale * centre, scale * np.sqrt(variance))
            validation = validate(layer.values, left_out)
        surfaces[index] = Surface(
            method="kriging",
            fallback=None,
            points=layer.points,
            values=layer.values,
            transform=transform,
            variogram=variogram.horizontal(scale),
            empirical=empirical_variogram(layer.points, own) if len(own) else None,
            validation=validation,
            neighbours=stack.neighbours,
            options=replace(options, method="3d", engine="native"),
            vertical_ratio=variogram.vertical_ratio,
            _estimator=view.estimate,
        )
    return surfaces
