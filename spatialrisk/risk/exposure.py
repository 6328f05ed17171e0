"""Contact with soil, air and water, and toxicity by route. Equations of DB33/T 892-2022."""

from spatialrisk.risk.values import Values

KG_PER_MG = 1e-6
LITRES_PER_CUBIC_CENTIMETRE = 1e-3


def skin_area(height: Values, weight: Values, exposed_share: Values) -> Values:
    """Return the exposed skin SAE [cm²] from height [cm] and weight [kg], as in HJ 25.3."""
    return 239 * height**0.417 * weight**0.517 * exposed_share


def soil_ingested(daily: Values, days: Values, absorbed: Values) -> Values:
    """Return the soil swallowed [kg a year], from mg a day. Part of eq. 1."""
    return daily * days * absorbed * KG_PER_MG


def soil_on_skin(
    area: Values, adherence: Values, days: Values, events: Values, absorbed: Values
) -> Values:
    """Return the soil whose load crosses the skin [kg a year]. Part of eq. 3."""
    return area * adherence * days * events * absorbed * KG_PER_MG


def dust_inhaled(particles: Values, air: Values, retained: Values, soil_days: Values) -> Values:
    """Return the soil inhaled [kg a year]; soil_days is fspo EFO + fspi EFI. Part of eq. 5."""
    return particles * air * retained * soil_days * KG_PER_MG


def vapour_inhaled(volatilisation: Values, air: Values, days: Values) -> Values:
    """Return the soil [kg] or water [L] whose load is breathed a year. Eqs. 7 to 9, 13, 14."""
    return volatilisation * air * days


def water_on_skin(
    area: Values, days: Values, events: Values, permeability: float, hours: Values
) -> Values:
    """Return the water whose load crosses the skin [L a year]. Groundwater guide, eq. A.8."""
    return area * days * events * permeability * hours * LITRES_PER_CUBIC_CENTIMETRE


def crops_eaten(
    daily: Values, days: Values, home_grown: Values, uptake: float, clinging: Values
) -> Values:
    """Return the soil whose load is eaten with crops [kg a year]. Part of DB50's eq. 4."""
    return daily * days * home_grown * (uptake + clinging)


def intake(yearly: Values, years: Values, weight: Values, averaging_days: Values) -> Values:
    """Return one receptor's intake [kg or L, per kg of body weight and day]. Eqs. 1 to 36."""
    return yearly * years / (weight * averaging_days)


def inhalation_slope(unit_risk: float, adult_weight: Values, adult_air: Values) -> Values:
    """Return SFi [per mg/kg/d] from the unit risk [per mg/m³]. Eq. 37."""
    return unit_risk * adult_weight / adult_air


def inhalation_dose(concentration: float, adult_weight: Values, adult_air: Values) -> Values:
    """Return RfDi [mg/kg/d] from the reference concentration [mg/m³]. Eq. 38."""
    return concentration * adult_air / adult_weight


def dermal_slope(oral_slope: float, gut_absorption: float) -> float:
    """Return SFd [per mg/kg/d]. Eq. 39."""
    return oral_slope / gut_absorption


def dermal_dose(oral_dose: float, gut_absorption: float) -> float:
    """Return RfDd [mg/kg/d]. Eq. 40."""
    return oral_dose * gut_absorption
