"""The transport factors of one substance in one scenario, each worked out when first needed."""

from functools import cached_property

import numpy as np

from spatialrisk.risk import transport
from spatialrisk.risk.scenario import Scenario
from spatialrisk.risk.values import Values
from spatialrisk.risk.worksheet import Worksheet
from spatialrisk.standards import Substance


def missing_for_vapour(substance: Substance, medium: str) -> list[str]:
    """Return the properties without which a substance has no vapour pathway from a medium."""
    if medium == "flux":
        return []
    missing = [symbol for symbol in ("H", "Da", "Dw") if symbol not in substance.values]
    if medium == "soil" and not has_sorption(substance):
        missing.append("Koc/Kd")
    return missing


def has_sorption(substance: Substance) -> bool:
    """Say whether the partition between soil and water is known."""
    return "Koc" in substance.values or "Kd" in substance.values


class TransportFactors:
    """Feeds the equations of transport.py with symbols, and notes each result on the worksheet."""

    def __init__(self, substance: Substance, scenario: Scenario, sheet: Worksheet) -> None:
        self._properties = substance.values
        self._site = sheet.site
        self._own_porosity = scenario.choices["porosity"] == "own"
        self._note = sheet.note

    @cached_property
    def surface_outdoor(self) -> Values:
        """VFsuroa [kg/m³]."""
        unlimited = transport.surface_volatilisation(
            self._soil_diffusion,
            self._properties["H"],
            self._partition,
            self._site["rho_b"],
            self._outdoor_dilution,
            self._site["tau"],
        )
        return self._lesser("VFsuroa", unlimited, self._depleting("d", self._outdoor_dilution))

    @cached_property
    def subsurface_outdoor(self) -> Values:
        """VFsuboa [kg/m³]."""
        dilution = self._outdoor_dilution
        share = transport.outdoor_attenuation(self._soil_diffusion, self._site["Ls"], dilution)
        return self._subsurface("VFsuboa", share, dilution)

    @cached_property
    def subsurface_indoor(self) -> Values:
        """VFsubia [kg/m³]."""
        share = self._indoor_attenuation(self._soil_diffusion, self._site["Ls"])
        return self._subsurface("VFsubia", share, self._indoor_dilution)

    @cached_property
    def groundwater_outdoor(self) -> Values:
        """VFgwoa [L/m³]."""
        share = transport.outdoor_attenuation(
            self._groundwater_diffusion, self._site["Lgw"], self._outdoor_dilution
        )
        factor = transport.groundwater_volatilisation(share, self._properties["H"])
        return self._note("VFgwoa", factor)

    @cached_property
    def groundwater_indoor(self) -> Values:
        """VFgwia [L/m³]."""
        share = self._indoor_attenuation(self._groundwater_diffusion, self._site["Lgw"])
        factor = transport.groundwater_volatilisation(share, self._properties["H"])
        return self._note("VFgwia", factor)

    @cached_property
    def leaching(self) -> Values:
        """LF [kg/L]."""
        site = self._site
        return self._lesser(
            "LF",
            transport.leaching(
                self._partition, site["Ugw"], site["delta_gw"], site["I"], site["W"]
            ),
            transport.depleting_leaching(site["dsub"], site["rho_b"], site["I"], site["tau"]),
        )

    @cached_property
    def soil_gas_outdoor(self) -> Values:
        """Outdoor air over soil gas."""
        share = transport.outdoor_attenuation(
            self._soil_diffusion, self._site["Ls"], self._strip_dilution
        )
        return self._note("VFsg_amb", share)

    @cached_property
    def soil_gas_indoor(self) -> Values:
        """Indoor air over soil gas."""
        share = self._indoor_attenuation(self._soil_diffusion, self._site["Ls"])
        return self._note("VFsg_esp", share)

    @cached_property
    def flux_outdoor(self) -> Values:
        """Outdoor air over flux [s/m]."""
        return self._note("Cout", transport.air_over_flux(self._strip_dilution))

    @cached_property
    def flux_indoor(self) -> Values:
        """Indoor air over flux [s/m]."""
        return self._note("Cin", transport.air_over_flux(self._indoor_dilution))

    @cached_property
    def particle_emission(self) -> Values:
        """PEF [m³/kg]."""
        site = self._site
        factor = transport.particle_emission(site["Uair"], site["delta_air"], site["Pe"], site["W"])
        return self._note("PEF", factor)

    @cached_property
    def saturation(self) -> Values:
        """The soil concentration [mg/kg] at which the pore water is saturated."""
        return self._note("Csat", self._properties["S"] * self._partition)

    @cached_property
    def _strip_dilution(self) -> Values:
        """The target guide's outdoor dilution [cm/s], which takes the source's width alone."""
        return self._site["Uair"] * self._site["delta_air"] / self._site["W"]

    @cached_property
    def _permeability(self) -> Values:
        site, note = self._site, self._note
        if "Ks" not in site:
            return site["Kv"]
        _, water, porosity = self._pores
        wet = note("Ste", transport.effective_saturation(water, site["theta_r"], porosity))
        intrinsic = note("ki", transport.intrinsic_permeability(site["Ks"]))
        relative = note("krg", transport.relative_air_permeability(wet, site["M"]))
        return note("Kv", intrinsic * relative)

    @cached_property
    def _pores(self) -> tuple[Values, Values, Values]:
        """The soil's air content, water content and porosity."""
        site = self._site
        porosity = self._note("theta", transport.total_porosity(site["rho_b"], site["rho_s"]))
        water = self._note("theta_ws", transport.water_content(site["rho_b"], site["Pws"]))
        # Rounding can leave saturated soil a negative trace of air.
        return self._note("theta_as", np.maximum(porosity - water, 0)), water, porosity

    @cached_property
    def _partition(self) -> Values:
        air, water, _ = self._pores
        sorption: Values | None = self._properties.get("Kd")
        if sorption is None:
            carbon = self._note("foc", transport.organic_carbon(self._site["fom"]))
            sorption = self._note("Kd", self._properties["Koc"] * carbon)
        # Leaching and saturation may lack H. With nothing in the pore air, more leaches.
        henry = self._properties.get("H", 0.0)
        partition = transport.soil_water_partition(sorption, henry, air, water, self._site["rho_b"])
        return self._note("Ksw", partition)

    @cached_property
    def _soil_diffusion(self) -> Values:
        return self._note("Ds", self._diffusion(*self._pores))

    @cached_property
    def _groundwater_diffusion(self) -> Values:
        fringe, soil = self._site["hcap"], self._soil_diffusion
        in_fringe = self._note("Dcap", self._diffusion_in("theta_acap", "theta_wcap"))
        unsaturated = self._note("hv", self._site["Lgw"] - fringe)
        diffusion = transport.groundwater_diffusion(fringe, in_fringe, unsaturated, soil)
        return self._note("Dgws", diffusion)

    @cached_property
    def _outdoor_dilution(self) -> Values:
        site = self._site
        dilution = transport.outdoor_dilution(site["Uair"], site["W"], site["delta_air"], site["A"])
        return self._note("DFoa", dilution)

    @cached_property
    def _indoor_dilution(self) -> Values:
        return self._note("DFia", transport.indoor_dilution(self._site["LB"], self._site["ER"]))

    def _diffusion(self, air: Values, water: Values, porosity: Values) -> Values:
        in_air, in_water, henry = (self._properties[symbol] for symbol in ("Da", "Dw", "H"))
        return transport.effective_diffusion(in_air, in_water, henry, air, water, porosity)

    def _diffusion_in(self, air_symbol: str, water_symbol: str) -> Values:
        air, water = self._site[air_symbol], self._site[water_symbol]
        return self._diffusion(air, water, air + water if self._own_porosity else self._pores[2])

    def _indoor_attenuation(self, diffusion: Values, depth: Values) -> Values:
        site, note = self._site, self._note
        in_cracks = note("Dcrack", self._diffusion_in("theta_acrack", "theta_wcrack"))
        width = note("Rcrack", transport.crack_width(site["Ab"], site["eta"], site["Xcrack"]))
        # Without pressure nothing flows, whatever the cracks' shape.
        width = np.where(site["dP"] > 0, width, site["Zcrack"])
        flow = note(
            "Qs",
            transport.soil_gas_flow(
                site["dP"], self._permeability, site["Xcrack"], site["Zcrack"], width
            ),
        )
        peclet = note(
            "xi", transport.crack_peclet(flow, site["Lcrack"], site["Ab"], in_cracks, site["eta"])
        )
        resistance = site["Lcrack"] / (in_cracks * site["eta"])
        return note(
            "alpha",
            transport.indoor_attenuation(
                diffusion, depth, self._indoor_dilution, resistance, peclet
            ),
        )

    def _subsurface(self, symbol: str, share: Values, dilution: Values) -> Values:
        henry = self._properties["H"]
        unlimited = transport.subsurface_volatilisation(share, henry, self._partition)
        return self._lesser(symbol, unlimited, self._depleting("dsub", dilution))

    def _depleting(self, thickness: str, dilution: Values) -> Values:
        site = self._site
        return transport.depleting_volatilisation(
            site[thickness], site["rho_b"], dilution, site["tau"]
        )

    def _lesser(self, symbol: str, unlimited: Values, depleting: Values) -> Values:
        both = self._note(f"{symbol}1", unlimited), self._note(f"{symbol}2", depleting)
        return self._note(symbol, np.minimum(*both))
