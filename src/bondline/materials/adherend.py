"""The `[adherend]` table: an isotropic material, which may yield, or a laminate."""

import functools
from collections.abc import Sequence
from dataclasses import dataclass
from typing import Annotated, get_args

import numpy as np

from bondline.core.arrays import Floats
from bondline.core.errors import InputError, need
from bondline.core.keys import (
    Expansion,
    FractureEnergy,
    Modulus,
    Poisson,
    Quantity,
    SoftModulus,
    Strain,
    Strength,
    Temperature,
)
from bondline.core.text import Text
from bondline.materials import hardening
from bondline.materials.elasticity import NORMAL, isotropic, shear_modulus
from bondline.materials.laminate import Plate, Ply, orthotropic, plate, stack
from bondline.materials.layup import MAX_PLIES, read_layup
from bondline.materials.surfaces import Metal, Mineral, StrengthBasis, Surface

MINIMUM_KEYS = ("minimum_yield_strength", "minimum_tensile_strength")
ISOTROPIC_KEYS = ("E", "nu", "cte", "yield_strength", "elongation", *MINIMUM_KEYS)
PLY_STRENGTHS = ("Xt", "Xc", "Yt", "Yc", "S12")
INTERLAMINAR_KEYS = ("Zt", "S13", "GIc", "GIIc")
LAMINATE_KEYS = ("layup", "E1", "E2", "E3", "G12", "G13", "nu12", "nu23", "cte1", "cte2", *PLY_STRENGTHS, "S23")
ASSUMED_ELONGATION = 0.1
ASSUMED_NU23 = 0.4
STIFFEST_PLASTIC = 30_000.0  # MPa, the modulus below which a material counts as a polymer


@dataclass(frozen=True, kw_only=True)
class Adherend:
    material: str | None = None
    thickness: Annotated[float, Quantity("length", (1e-4, 1e5), (0.02, 1e5), "m")] | None = None
    surface: Surface | None = None
    strength_basis: StrengthBasis | None = None
    tensile_strength: Strength | None = None
    # Only a material that does not yield uses this. It defaults to the tensile strength.
    compressive_strength: Strength | None = None
    # At a fastener: its load over its diameter and the thickness, and the mean stress between its holes, at failure.
    bearing_strength: Strength | None = None
    net_section_strength: Strength | None = None
    laminated: bool = False  # True if it has plies or a grain, although it is given as isotropic
    # The temperature at which its strengths hold, if not room temperature.
    reference_temperature: Temperature | None = None
    greatest_temperature: Temperature | None = None  # its maker's limit

    E: Modulus | None = None
    nu: Poisson | None = None
    cte: Expansion | None = None
    yield_strength: Strength | None = None
    elongation: Strain | None = None
    minimum_yield_strength: Strength | None = None
    minimum_tensile_strength: Strength | None = None

    layup: str | tuple[Annotated[float, Quantity("angle", (-180, 180))], ...] | None = None
    E1: Modulus | None = None
    E2: Modulus | None = None
    E3: SoftModulus | None = None  # through the thickness of a fabric or a plywood; E2 by default
    G12: SoftModulus | None = None
    G13: SoftModulus | None = None  # likewise; it serves for G23 too
    nu12: Annotated[float, Quantity("number", (0, 10))] | None = None
    nu23: Annotated[float, Quantity("number", (0, 0.99))] | None = None
    cte1: Expansion | None = None
    cte2: Expansion | None = None
    Xt: Strength | None = None  # a ply's strength along its fibres
    Xc: Strength | None = None
    Yt: Strength | None = None  # a ply's strength across its fibres
    Yc: Strength | None = None
    S12: Strength | None = None

    Zt: Strength | None = None  # the peel strength between plies, or along the grain
    S13: Strength | None = None  # the shear strength between plies, or along the grain
    S23: Strength | None = None  # the shear strength across the fibres, if it is less, as in the rolling shear of wood
    GIc: FractureEnergy | None = None
    GIIc: FractureEnergy | None = None

    def __post_init__(self) -> None:
        for key in ISOTROPIC_KEYS if self.layup is not None else LAMINATE_KEYS:
            if getattr(self, key) is not None:
                raise InputError(
                    f"{key} does not apply with a layup; remove one of them"
                    if self.layup is not None
                    else f'layup is missing, and {key} belongs to a laminate; give one, such as "[0]" or "[0/90]s"'
                )
        if self.yield_strength and self.tensile_strength and self.tensile_strength < self.yield_strength:
            message = "tensile_strength is below yield_strength ({strength:MPa}); check both"
            raise InputError(Text(message, strength=self.yield_strength))

    @property
    def angles(self) -> tuple[float, ...]:
        if isinstance(self.layup, tuple) and not 0 < len(self.layup) <= MAX_PLIES:
            raise InputError(f"layup needs 1 to {MAX_PLIES} plies")
        return read_layup(self.layup) if isinstance(self.layup, str) else self.layup or ()

    @property
    def strength(self) -> float | None:
        """The greatest stress that a section carries in tension."""
        return self.tensile_strength or self.yield_strength

    @property
    def weakest_strength(self) -> float:
        """The stress that it surely bears, or zero. Plies at an angle are held to their strength across the fibres."""
        if self.layup is None:
            return self.yield_strength or self.strength or 0.0
        along = all(angle % 180 == 0 for angle in self.angles)
        return min(filter(None, (self.Xt, self.Xc, None if along else self.Yt)), default=0.0)

    @property
    def ply_strengths(self) -> dict[str, float | None]:
        return {key: getattr(self, key) for key in PLY_STRENGTHS}

    @property
    def splits(self) -> bool:
        """Whether the adherend can delaminate, or split along its grain."""
        return self.layup is not None or self.laminated or self.lacks(INTERLAMINAR_KEYS) != list(INTERLAMINAR_KEYS)

    def shear_between_plies(self, along_width: bool) -> float | None:
        """Return the least interlaminar shear strength of any ply.

        The shear acts along x, or in any direction if the joint is also sheared `along_width`.
        """
        if not (self.S13 and self.S23):
            return self.S13
        angles = np.radians([0, 90] if along_width else self.angles)
        return float(1 / np.hypot(np.cos(angles) / self.S13, np.sin(angles) / self.S23).max())

    def is_like(self, other: "Adherend") -> bool:
        """Say whether the two are one material, as far as their kinds and elastic constants tell."""
        return all(getattr(self, key) == getattr(other, key) for key in ("bonded_surface", "E", "nu", "E1", "E2"))

    def expands_like(self, other: "Adherend") -> bool:
        keys = self.expansion_keys
        if self.lacks(keys) or other.lacks(keys):
            return self.is_like(other) and self.angles == other.angles
        return all(getattr(self, key) == getattr(other, key) for key in (*keys, "angles"))

    def lacks(self, keys: Sequence[str]) -> list[str]:
        return [key for key in keys if getattr(self, key) is None]

    @property
    def bonded_surface(self) -> Surface:
        """The surface as it is given, or else as far as the material's values tell."""
        if self.surface:
            return self.surface
        if self.laminated or self.layup is not None:
            return "laminate"
        return "plastic" if (self.E or 0) < STIFFEST_PLASTIC else "metal"

    @property
    def is_metal(self) -> bool:
        return self.bonded_surface in get_args(Metal)

    @property
    def polymer(self) -> bool:
        """Whether it is a plastic, a laminate or wood."""
        return not (self.is_metal or self.bonded_surface in get_args(Mineral))

    @property
    def expansion_keys(self) -> tuple[str, ...]:
        return ("cte",) if self.layup is None else ("cte1", "cte2")

    def elastic_constants(self) -> tuple[float, float]:
        modulus = need(self.E, "E", "give it, or name a material from `bondline materials`")
        return modulus, need(self.nu, "nu", "give Poisson's ratio; most metals have about 0.3")

    @property
    def through_modulus(self) -> float:
        """The modulus through the adherend's thickness."""
        return (
            self.elastic_constants()[0] if self.layup is None else need(self.E3 or self.E2, "E2", "a laminate needs it")
        )

    def plies(self) -> list[Ply]:
        """Return the plies from the bonded face outwards. Without E3, a ply is isotropic about its fibres."""
        if self.layup is None:
            return [Ply(1.0, isotropic(*self.elastic_constants()), (self.cte or 0.0) * NORMAL)]
        remedy = "a laminate needs its ply's E1, E2, G12 and nu12"
        e1, e2, g12, nu12 = (need(getattr(self, key), key, remedy) for key in ("E1", "E2", "G12", "nu12"))
        nu23 = ASSUMED_NU23 if self.nu23 is None else self.nu23
        shear = g12, self.G13 or shear_modulus(self.E3 or e2, nu23), self.G13 or g12
        stiffness = orthotropic((e1, e2, self.E3 or e2), shear, (nu12, nu23, nu23 if self.E3 else nu12))
        along, across = self.cte1 or 0.0, self.cte2 or 0.0
        return stack(self.angles, stiffness, np.array([along, across, across, 0, 0, 0]))

    @functools.lru_cache(maxsize=64)  # noqa: B019 (the runs of a study share their adherends)
    def plate(self, thickness: float = 1.0, curvature: float = 0.0) -> Plate:
        return plate(self.plies(), thickness, curvature)

    def hardening(self, large_strain: bool) -> Floats:
        if self.yield_strength is None:
            return hardening.ELASTIC
        strength, elongation = self.tensile_strength or self.yield_strength, self.elongation or ASSUMED_ELONGATION
        return hardening.metal(self.elastic_constants()[0], self.yield_strength, strength, elongation, large_strain)


@dataclass(frozen=True, kw_only=True)
class Core(Adherend):
    """A sandwich's core, which may be as soft as a foam."""

    E: SoftModulus | None = None
