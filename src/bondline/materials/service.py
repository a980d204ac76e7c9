"""An adhesive as it is in the joint: at the service temperature, and with its filler."""

import math
from dataclasses import dataclass, replace
from typing import Any

from bondline.arrays import Floats
from bondline.errors import InputError, need
from bondline.materials import hardening
from bondline.materials.adhesive import Adhesive
from bondline.materials.filler import halpin_tsai, kerner
from bondline.materials.temperature import DP460_A, DP460_B, chamis_retention, linear_retention

FAR = 15.0  # kelvin from the temperature of the data


@dataclass(frozen=True)
class InService:
    given: Adhesive
    used: Adhesive
    warnings: tuple[str, ...]

    @property
    def thickness(self) -> float:
        return need(self.used.thickness, "adhesive.thickness", 'give the bond line, such as "0.2 mm"')

    @property
    def modulus(self) -> float:
        return need(self.used.E, "adhesive.E", "give it, or name a material from `bondline materials`")

    @property
    def poisson(self) -> float:
        return need(self.used.nu, "adhesive.nu", "give Poisson's ratio; most adhesives have 0.3 to 0.45")

    @property
    def law(self) -> str:
        used = self.used
        return used.law or ("table" if used.curve else "exponential" if used.tensile_strength else "elastic")

    @property
    def shear_strength(self) -> float | None:
        """As measured, or else by von Mises."""
        tensile = self.used.tensile_strength
        return self.used.shear_strength or (tensile and tensile / math.sqrt(3))

    @property
    def compression_ratio(self) -> float:
        """C/T of the yield surface q² + 3(C − T)σm = CT, such that a bonded layer shears at `shear_strength`.

        A layer cannot swell in its plane, so it flows under pressure, at 3τ² = C² − CT + T².
        """
        if self.used.yield_criterion == "von-mises":
            return 1.0
        cure = "Drucker–Prager yield follows from the tensile and shear strengths"
        tensile = max(self.used.curve.stress) if self.law == "table" and self.used.curve else self.used.tensile_strength
        ratio = need(self.used.shear_strength, "adhesive.shear_strength", cure)
        ratio /= need(tensile, "adhesive.tensile_strength", cure)
        if 3 * ratio**2 < 0.99:
            raise InputError('adhesive.shear_strength is below tensile_strength/√3; use yield_criterion = "von-mises"')
        return max((1 + math.sqrt(12 * ratio**2 - 3)) / 2, 1.0)

    def hardening(self) -> Floats:
        if self.law == "elastic":
            return hardening.ELASTIC
        if self.law == "exponential":
            strength = need(self.used.tensile_strength, "adhesive.tensile_strength", "the law saturates at it")
            return hardening.exponential(self.modulus, strength)
        curve = need(self.used.curve, "adhesive.curve", "give its strain and stress lists")
        return hardening.measured(self.modulus, curve)


def in_service(adhesive: Adhesive, temperature: float) -> InService:
    warnings: list[str] = []
    used = _heated(adhesive, temperature, warnings)
    return InService(adhesive, _filled(used, adhesive, temperature, warnings), tuple(warnings))


def _scaled(adhesive: Adhesive, stiffer: float, stronger: float) -> Adhesive:
    """The measured curve keeps its shape against the elastic strain, as the exponential one does."""
    ratios = {"E": stiffer, "tensile_strength": stronger, "shear_strength": stronger}
    changes: dict[str, Any] = {k: v * ratio for k, ratio in ratios.items() if (v := getattr(adhesive, k))}
    if curve := adhesive.curve:
        strain = tuple(value * stronger / stiffer for value in curve.strain)
        changes["curve"] = replace(curve, strain=strain, stress=tuple(s * stronger for s in curve.stress))
    return replace(adhesive, **changes)


def _heated(adhesive: Adhesive, temperature: float, warnings: list[str]) -> Adhesive:
    reference, glass = adhesive.reference_temperature, adhesive.Tg
    default = "table" if adhesive.temperature_table else None if glass is None else "linear"
    model = adhesive.temperature_model or default
    if model == "table":
        return _tabulated(adhesive, temperature, warnings)
    if model is None:
        if abs(temperature - reference) > FAR:
            warnings.append(
                f"The adhesive's values are those at {reference:g} °C, but the joint is at {temperature:g} °C. "
                "Give adhesive.Tg or [adhesive.temperature_table]."
            )
        return adhesive
    glass = need(glass, "adhesive.Tg", f"the {model} temperature model needs it")
    if temperature == reference:
        return adhesive
    if glass <= reference:
        raise InputError(
            f"adhesive.Tg = {glass:g} °C is not above reference_temperature, so the {model} temperature model "
            "does not apply; give measured values in [adhesive.temperature_table]"
        )
    if model == "chamis":
        retention = chamis_retention(temperature, glass, reference)
    else:
        a, b = adhesive.temperature_a, adhesive.temperature_b
        if a is None or b is None:
            a, b = DP460_A, DP460_B
            warnings.append(
                "The linear temperature model borrows DP460's constants. Give adhesive.temperature_a and "
                "temperature_b, from a DMA test."
            )
        if abs(a + b - 1) > 0.02:
            raise InputError(f"adhesive.temperature_a + temperature_b = {a + b:g}; they must add up to 1")
        retention = linear_retention(temperature, glass, reference, a, b)
    warnings.append(
        f"Assumed at {temperature:g} °C: strength changes as the modulus does (× {retention:.2f}); "
        "failure strain, toughness and expansion stay as they are."
    )
    if temperature > glass:
        warnings.append(f"The joint is above Tg ({glass:g} °C), where the model is poor and the adhesive creeps.")
    if temperature < reference - FAR:
        warnings.append("The temperature model is extrapolated into the cold, where adhesives turn brittle.")
    return _scaled(adhesive, retention, retention)


def _tabulated(adhesive: Adhesive, temperature: float, warnings: list[str]) -> Adhesive:
    table = need(adhesive.temperature_table, "adhesive.temperature_table", "give temperature, E, …")
    values: dict[str, Any] = table.at(temperature)
    if table.cte and adhesive.cure_temperature is not None:
        values["cte"] = table.mean_expansion(temperature, adhesive.cure_temperature)
    strength = adhesive.tensile_strength or (adhesive.curve and max(adhesive.curve.stress))
    stiffer = values["E"] / adhesive.E if table.E and adhesive.E else 1.0
    stronger = values["tensile_strength"] / strength if table.tensile_strength and strength else 1.0
    follows = {"shear_strength"} if table.tensile_strength and strength else set()
    keys = ("E", "tensile_strength", "shear_strength", "failure_strain", "GIc", "GIIc")
    fixed = [key for key in keys if getattr(adhesive, key) and key not in values.keys() | follows]
    if fixed and abs(temperature - adhesive.reference_temperature) > FAR:
        warnings.append(f"Assumed not to change with temperature, as the table lacks them: {', '.join(fixed)}.")
    return replace(_scaled(adhesive, stiffer, stronger), **values)


def _filled(heated: Adhesive, given: Adhesive, temperature: float, warnings: list[str]) -> Adhesive:
    filler = given.filler
    if filler is None or filler.fraction == 0:
        return heated
    # Kim and Lee's E = E₀·F(v)·H(T) takes F at the reference temperature.
    modulus = need(given.E or heated.E, "adhesive.E", "give the unfilled adhesive's modulus")
    poisson, share = kerner(modulus, need(given.nu, "adhesive.nu", "give the unfilled adhesive's"), filler)
    cte = heated.cte
    if cte is not None and given.cure_temperature not in (None, temperature):
        need(filler.cte, "adhesive.filler.cte", "the cure stress depends on it")
    cte = None if cte is None or filler.cte is None else cte + share * (filler.cte - cte)

    stronger, tests = filler.strength_ratio, given.filled_strength
    if stronger is None and tests and tests.filler.casefold() == (filler.material or "").casefold():
        stronger = tests.at(filler.fraction, temperature)
        if filler.fraction > tests.fraction[-1] or not tests.temperature[0] <= temperature <= tests.temperature[-1]:
            warnings.append(f"The filled strength is beyond the tests; their nearest ratio, {stronger:.2f}, is used.")
    if stronger is None and (heated.tensile_strength or heated.shear_strength or heated.curve):
        warnings.append(
            "Assumed: the filler leaves the strength as it is. It weakens many resins; "
            "give a measured adhesive.filler.strength_ratio."
        )
    if heated.failure_strain or heated.GIc or heated.critical_void_growth:
        warnings.append("Assumed: the filler leaves failure strain and toughness as they are.")
    if given.Tg is not None and temperature > given.Tg:
        warnings.append("Above Tg a filler stiffens several times more than the Halpin–Tsai model gives.")
    stiffer = halpin_tsai(filler.E / modulus, filler.fraction, filler.aspect_ratio)
    return replace(_scaled(heated, stiffer, stronger or 1.0), nu=poisson, cte=cte)
