"""Small frames, in mm. Floors are at z = 0, and the joint under test is at the origin."""

from itertools import product

import numpy as np

from samples.frame.sizes import X, Y, Z
from samples.kit import DIAMETERS, BarSet, Design, Part, box, crosstie, hooked, hoop, straight

AREA = {"D10": 71.33, "D13": 126.7, "D16": 198.6, "D19": 286.5, "D22": 387.1, "D25": 506.7, "D32": 814.3, "D36": 1007.0}
KGF_CM2, TF = 0.0980665, 9.80665
FC, FY = 280 * KGF_CM2, 4200 * KGF_CM2
TIE = DIAMETERS["D13"]


def add_beam(design, name, start, along, length, width=500, depth=600, stirrups=True):
    """From the middle of its top at a face."""
    across = np.cross(Z, along)
    corners = np.array([start - width / 2 * across - depth * Z, start + width / 2 * across + length * along])
    design.parts.append(Part(name, "IfcBeam", [box(corners.min(axis=0), corners.max(axis=0))]))
    if stirrups:
        path = hoop(start - depth / 2 * Z, across, Z, (width - 72, depth - 72), TIE)
        design.bars.append(BarSet(f"{name} hoops", "D13", path, [at * along for at in np.arange(50, length, 450)]))


def add_layer(design, name, start, end, count, size, spread=380, hooks=(0, 0), turn=-Z, grade="SD420W"):
    """`start` and `end` are on the middle of the layer, at the outside of any hook."""
    db, along = DIAMETERS[size], (end - start) / np.linalg.norm(end - start)
    first, last = (db / 2 * bool(angle) * along for angle in hooks)
    offsets = [at * np.cross(Z, along) for at in (np.linspace(-spread, spread, count) / 2 if count > 1 else [0])]
    design.bars.append(BarSet(name, size, hooked(start + first, end - last, turn, db, hooks), offsets, grade=grade))


def add_column(design, name, at, low, high, side=600, size="D25", pitch=115, cover=37.5):
    """Eight bars, a hoop and a crosstie each way."""
    half, db = side / 2 * (X + Y), DIAMETERS[size]
    design.parts.append(Part(name, "IfcColumn", [box(at - half + low * Z, at + half + high * Z)]))
    edge, core = side / 2 - cover - TIE - db / 2, side - 2 * cover
    spots = [x * X + y * Y for x, y in product((-edge, 0, edge), repeat=2) if x or y]
    design.bars.append(BarSet(f"{name} bars", size, straight(at + (low + 40) * Z, at + (high - 40) * Z), spots))
    levels = [z * Z for z in np.arange(-20 - 8 * pitch, min(high - 50, 4 * pitch), pitch) if z > low + 50]
    design.bars.append(BarSet(f"{name} hoops", "D13", hoop(at, X, Y, (core, core), TIE), levels))
    for way, (along, across, lift) in enumerate(((X, Y, TIE), (Y, X, -TIE))):
        middle, reach = at - (db + TIE) / 2 * across + lift * Z, (core - TIE) / 2 * along
        design.bars.append(
            BarSet(f"{name} ties {way}", "D13", crosstie(middle - reach, middle + reach, across, TIE), levels)
        )


def example_26_4(pitch=115, count=4, size="D22", side=600, faces="xy", top=3600, offset=0.0, width=500, grade="SD420W"):
    """An edge column on a storey of 4.8 m under one of 3.6 m, with beams of 50 by 60 and d = 54 on three faces.

    `faces` holds x for the two beams in line, y for the third and Y for a fourth.
    """
    design, half, spread = Design(), side / 2, width - 120
    add_column(design, "C", 0 * X, -4800, top, side, pitch=pitch)
    layers = (("top", -60, -Z), ("bottom", -540, Z))
    if "x" in faces:
        add_beam(design, "G1", -half * X + offset * Y, -X, 3000, width)
        add_beam(design, "G2", half * X + offset * Y, X, 3000, width)
        for name, z, _ in layers:
            middle, reach = z * Z + offset * Y, (half + 2960) * X
            add_layer(design, f"G {name}", middle - reach, middle + reach, count, size, spread, grade=grade)
    if "y" in faces:
        add_beam(design, "B1", half * Y, Y, 3000)
        if "Y" in faces:
            add_beam(design, "B2", -half * Y, -Y, 3000)
        for name, z, turn in layers:
            first, hooks = (-half - 2960, (0, 0)) if "Y" in faces else (90 - half, (90, 0))
            level = z * Z + 23 * turn
            add_layer(design, f"B {name}", level + first * Y, level + (half + 2960) * Y, 4, "D22", 380, hooks, turn)
    return design


def add_lone_beam(design, name, row, width=400, depth=600, top=(2, "D16"), bottom=(4, "D25"), length=6000, inset=65.4):
    """With no supports. Each `row` lies on a level of its own."""
    start = row * 3000 * Z
    add_beam(design, name, start, X, length, width, depth)
    for layer, bars, z in (("top", top, inset), ("bottom", bottom, depth - inset)):
        if bars:
            ends = start - z * Z + 40 * X, start - z * Z + (length - 40) * X
            add_layer(design, f"{name} {layer}", *ends, *bars, width - 2 * inset)
    return start


def add_portal(design, name, row, width=400, depth=600, top=(3, "D25"), bottom=(3, "D22"), length=6000, offset=0.0):
    """A beam between two bare columns of 600 mm."""
    start = row * 9000 * Y
    for end, x in enumerate((-600, length)):
        low = start + x * X - 300 * Y - 3600 * Z
        design.parts.append(Part(f"{name} C{end}", "IfcColumn", [box(low, low + np.array([600, 600, 3600]))]))
    start = start + offset * Y
    add_beam(design, name, start, X, length, width, depth)
    for layer, bars, z, turn in (("top", top, 65, -Z), ("bottom", bottom, depth - 65, Z)):
        if bars:
            ends = start - z * Z - 510 * X, start - z * Z + (length + 510) * X
            add_layer(design, f"{name} {layer}", *ends, *bars, width - 130, (90, 90), turn)
    return start
