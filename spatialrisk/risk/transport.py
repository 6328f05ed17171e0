"""From soil and groundwater to air and water. Equations of the groundwater risk guide, annex F.

Lengths are in cm, masses in g and times in s, except where a docstring says otherwise.
"""

import numpy as np

from spatialrisk.risk.values import Values

SECONDS_PER_DAY = 86_400
SECONDS_PER_YEAR = 31_536_000
LITRES_PER_CUBIC_METRE = 1e3
AIR_VISCOSITY = 1.81e-4  # g/(cm s)
WATER_VISCOSITY = 0.01307  # g/(cm s), at 10 °C
GRAVITY = 980.665  # cm/s²


def total_porosity(bulk_density: Values, particle_density: Values) -> Values:
    """Return the porosity θ. Eq. F.2."""
    return 1 - bulk_density / particle_density


def water_content(bulk_density: Values, water_by_mass: Values) -> Values:
    """Return the water content by volume θws, water weighing 1 kg/dm³. Eq. F.3."""
    return bulk_density * water_by_mass


def organic_carbon(organic_matter: Values) -> Values:
    """Return the organic carbon fraction foc from organic matter [g/kg]. Eq. F.10."""
    return organic_matter / 1700


def effective_diffusion(
    in_air: float, in_water: float, henry: float, air: Values, water: Values, porosity: Values
) -> Values:
    """Return the diffusion coefficient [cm²/s] of soil, cracks or fringe. Eqs. F.1, F.5, F.6."""
    return (in_air * air**3.33 + in_water * water**3.33 / henry) / porosity**2


def groundwater_diffusion(
    fringe: Values, fringe_diffusion: Values, unsaturated: Values, soil_diffusion: Values
) -> Values:
    """Return Dgws [cm²/s], through the fringe and the soil above it in series. Eq. F.7."""
    return (fringe + unsaturated) / (fringe / fringe_diffusion + unsaturated / soil_diffusion)


def soil_water_partition(
    sorption: Values, henry: float, air: Values, water: Values, bulk_density: Values
) -> Values:
    """Return Ksw [cm³/g], total soil over pore water concentration. Eq. F.8."""
    return (water + sorption * bulk_density + henry * air) / bulk_density


def outdoor_dilution(wind: Values, width: Values, mixing_height: Values, area: Values) -> Values:
    """Return the outdoor dilution factor DFoa [cm/s]. Eq. F.11."""
    return wind * width * mixing_height / area


def indoor_dilution(room_height: Values, air_changes: Values) -> Values:
    """Return the indoor dilution factor DFia [cm/s]; air_changes is per day. Eq. F.12."""
    return room_height * air_changes / SECONDS_PER_DAY


def crack_width(floor_area: Values, crack_share: Values, perimeter: Values) -> Values:
    """Return Rcrack [cm]. Eq. F.14."""
    return floor_area * crack_share / perimeter


def soil_gas_flow(
    pressure: Values, permeability: Values, perimeter: Values, depth: Values, width: Values
) -> Values:
    """Return the flow Qs [cm³/s] through the floor's cracks. Eq. F.13."""
    resistance = AIR_VISCOSITY * np.log(2 * depth / width)
    return 2 * np.pi * pressure * permeability * perimeter / resistance


def crack_peclet(
    flow: Values, thickness: Values, floor_area: Values, diffusion: Values, crack_share: Values
) -> Values:
    """Return ξ, the ratio of flow to diffusion in the cracks. Eq. F.24."""
    return flow * thickness / (floor_area * diffusion * crack_share)


def outdoor_attenuation(diffusion: Values, depth: Values, dilution: Values) -> Values:
    """Return outdoor air over soil gas at the source. Part of eqs. F.18 and F.21."""
    return 1 / (1 + dilution * depth / diffusion)


def indoor_attenuation(
    diffusion: Values, depth: Values, dilution: Values, crack_resistance: Values, peclet: Values
) -> Values:
    """Return α, indoor air over soil gas at the source. Part of eqs. F.22, F.23, F.27, F.28.

    crack_resistance is Lcrack / (Dcrack eta) [s/cm]. Written with (1 - e^-ξ)/ξ, which is 1 at
    ξ = 0, one expression serves with and without flow, and cannot overflow.
    """
    conductance = diffusion / depth
    ratio = conductance / dilution
    floored = np.maximum(peclet, np.finfo(float).tiny)
    relief = -np.expm1(-floored) / floored
    return ratio / (1 + ratio * np.exp(-peclet) + conductance * crack_resistance * relief)


def surface_volatilisation(
    diffusion: Values,
    henry: float,
    partition: Values,
    bulk_density: Values,
    dilution: Values,
    years: Values,
) -> Values:
    """Return the volatilisation factor [kg/m³] of surface soil that never runs out. Eq. F.15."""
    seconds = years * SECONDS_PER_YEAR
    velocity = np.sqrt(4 * diffusion * henry / (np.pi * seconds * partition * bulk_density))
    return LITRES_PER_CUBIC_METRE * bulk_density / dilution * velocity


def subsurface_volatilisation(attenuation: Values, henry: float, partition: Values) -> Values:
    """Return the factor [kg/m³] of buried soil that never runs out. Eqs. F.18, F.22, F.23."""
    return LITRES_PER_CUBIC_METRE * attenuation * henry / partition


def depleting_volatilisation(
    thickness: Values, bulk_density: Values, dilution: Values, years: Values
) -> Values:
    """Return the factor [kg/m³] at which a layer is just emptied. Eqs. F.16, F.19, F.25."""
    return LITRES_PER_CUBIC_METRE * thickness * bulk_density / (dilution * years * SECONDS_PER_YEAR)


def groundwater_volatilisation(attenuation: Values, henry: float) -> Values:
    """Return the volatilisation factor [L/m³] of groundwater. Eqs. F.21, F.27, F.28."""
    return LITRES_PER_CUBIC_METRE * attenuation * henry


def leaching(
    partition: Values, velocity: Values, mixing_depth: Values, infiltration: Values, width: Values
) -> Values:
    """Return the leaching factor [kg/L] of soil that never runs out. Eqs. F.30, F.31."""
    return 1 / (partition * (1 + velocity * mixing_depth / (infiltration * width)))


def depleting_leaching(
    thickness: Values, bulk_density: Values, infiltration: Values, years: Values
) -> Values:
    """Return the leaching factor [kg/L] that just empties a layer; cm a year. Eq. F.32."""
    return thickness * bulk_density / (infiltration * years)


def intrinsic_permeability(conductivity: Values) -> Values:
    """Return ki [cm²] from the saturated conductivity [cm/s]. Target guide, eq. B.28."""
    return conductivity * WATER_VISCOSITY / GRAVITY


def effective_saturation(water: Values, residual: Values, porosity: Values) -> Values:
    """Return Ste, the share of drainable pores that hold water. Target guide, eq. B.30."""
    # Rounding can carry the driest and the wettest soil just past the ends.
    return np.clip((water - residual) / (porosity - residual), 0, 1)


def relative_air_permeability(saturation: Values, shape: Values) -> Values:
    """Return krg from Ste and van Genuchten's M. Target guide, eq. B.29."""
    return np.sqrt(1 - saturation) * (1 - saturation ** (1 / shape)) ** (2 * shape)


def air_over_flux(dilution: Values) -> Values:
    """Return air concentration over flux [s/m] for a dilution [cm/s]. Target guide, B.9, B.10."""
    return 100 / dilution


def particle_emission(
    wind: Values, mixing_height: Values, emission: Values, width: Values
) -> Values:
    """Return PEF [m³ of air per kg of dust]; emission is in g/(cm² s). DB50, eq. F.1."""
    return wind * mixing_height / (1000 * emission * width)
