"""The overlap that single, double and tubular laps share."""

from dataclasses import dataclass

import numpy as np

from bondline.errors import InputError
from bondline.joints._base import BondedJoint
from bondline.joints._layout import Grip, Meshing, Piece, Stack, level
from bondline.keys import Share, Span

LAND = 0.01  # of a fillet's leg: the flat at its tip, which spares the mesh a degenerate element


@dataclass(frozen=True)
class Arm:
    name: str
    thickness: float
    spew: float  # how far a full fillet climbs its end face
    depth: float = 1.0
    straight: bool = True
    held: bool = True  # transversely, at its grip


@dataclass(frozen=True, kw_only=True)
class Lap(BondedJoint):
    models = (*BondedJoint.models, "volkersen", "hart-smith")

    overlap: Span
    free_length: Span
    fillet: Share = 0.0

    def arms(self, stack: Stack, grips: str) -> tuple[Arm, Arm]:
        """The one below the bond, and the one above."""
        return (
            Arm("lower", stack.thickness("lower"), stack.thickness("lower"), straight=grips == "clamped"),
            Arm("upper", stack.thickness("upper"), stack.thickness("upper"), straight=grips == "clamped"),
        )

    def check(self, stack: Stack) -> None:
        leg = stack.bond + self.fillet * max(arm.spew for arm in self.arms(stack, self.grips[0]))
        if self.fillet and leg > 0.9 * self.free_length:
            raise InputError(f"joint.fillet is {leg:g} mm long and reaches the grip; lengthen joint.free_length")

    def draw(self, stack: Stack, meshing: Meshing, grips: str, face: float) -> tuple[list[Piece], list[Grip]]:
        """The bond starts at x = 0 and lies on y = `face`. The lower arm runs left, the upper one right."""
        lower, upper = self.arms(stack, grips)
        bond = stack.bond
        x = meshing.along_bond(self.overlap, meshing.end, meshing.end)
        pieces = [Piece(level(x, face), level(x, face + bond), meshing.bond_rows)]
        rows, climbs, zones = {}, {}, {}
        for arm in (lower, upper):
            faces = [f / arm.depth for f in stack.ply_faces(arm.name) if f < arm.depth - 1e-9]
            climb = max(self.fillet * arm.spew / arm.thickness, LAND) if self.fillet else 1.0
            climbs[arm] = next((f for f in [1.0, *faces] if abs(f - climb) < LAND / 2), climb)
            zone = max(climbs[arm] * arm.thickness, arm.thickness / 2) / 5  # as its end face may crack
            largest, zones[arm] = zone / 1.5 if meshing.layer and self.fillet else np.inf, zone
            rows[arm] = meshing.rows(arm.thickness, [*faces, climbs[arm]], largest)

        held = []
        # At each end of the overlap one arm runs on, to `side`, and the other stops.
        for runs, stops, side, end, y in (
            (lower, upper, -1, 0, face),
            (upper, lower, 1, self.overlap, face + bond),
        ):
            back = y + side * runs.thickness
            out = np.zeros(1)
            if self.fillet:
                height = climbs[stops] * stops.thickness
                leg = bond + height
                gap = LAND * leg if meshing.layer else 0.0  # for the cohesive elements on the end face
                base = gap + meshing.cuts(
                    leg - gap,
                    meshing.end,
                    meshing.end / (1 + meshing.layer),
                    min(zones[stops] / 1.5 if meshing.layer else np.inf, leg / 3),
                )
                tip = gap + LAND * (base - gap)
                shoulder = base if meshing.layer else base + (tip - base) * bond / leg
                toe, knee, top = (
                    level(end + side * cuts, y - side * rise)
                    for cuts, rise in ((base, 0), (shoulder, bond), (tip, leg))
                )
                climbed = rows[stops][rows[stops] <= climbs[stops]] / climbs[stops]
                under, over = (toe[::-1], knee[::-1]) if side < 0 else (knee, toe)
                pieces += [
                    Piece(under, over, meshing.bond_rows, zone=zones[stops]),
                    Piece(knee, top, climbed, role="fillet"),
                ]
                if meshing.layer:
                    wall = (level(y - side * (bond + height * climbed), end + side * at) for at in (0, gap))
                    near, far = (stations[:, ::-1] for stations in wall)
                    pieces.append(Piece(near, far, meshing.bond_rows, role="end face", zone=zones[stops]))
                out = np.append(0, base) if meshing.layer else base
            rest = out[-1] + meshing.along_arm(self.free_length - out[-1], meshing.end, runs.thickness)
            for cuts, free in ((x, False), (end + side * np.append(out, rest[1:]), True)):
                pieces.append(
                    Piece(level(cuts, y), level(cuts, back), rows[runs], runs.name, "adherend", free, runs.depth)
                )
            held.append(Grip(pieces[-1].near[-1], pieces[-1].far[-1], (side, 0), (side < 0, runs.held), runs.straight))
        return pieces, held
