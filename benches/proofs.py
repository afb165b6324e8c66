#!/usr/bin/env python3
"""Time `chowder prove` and its check on large systems, and print a Markdown table.

usage: proofs.py BINARY
"""

import json
import sys
import tempfile
from itertools import combinations, permutations, product
from pathlib import Path

from measure import notes_of, run_once
from sections import table

HERE = Path(__file__).parent
SECONDS = 300
FRAME = [(1, 0, 0), (0, 1, 0), (0, 0, 1), (1, 1, 1)]
SIGNED = list(zip((1, -1, -1, 1, 1, -1), permutations(range(3)), strict=True))


def plane(p: int, fixed: int, is_scaled: bool) -> str:
    """The matroid of the projective plane over F_p, with so many points of a frame fixed.

    If it is scaled, each other point has a coordinate 1.
    """
    points = [v for v in product(range(p), repeat=3) if next(filter(None, v), 0) == 1]
    points = [*FRAME, *(point for point in points if point not in FRAME)]
    columns = [[f"{x}{i}" for x in "xyz"] for i in range(len(points))]
    for i, point in enumerate(points):
        if i < fixed:
            columns[i] = [str(x) for x in point]
        elif is_scaled:
            columns[i][point.index(1)] = "1"
    conditions = []
    for i, j, k in combinations(range(len(points)), 3):
        value = sum(s * points[i][a] * points[j][b] * points[k][c] for s, (a, b, c) in SIGNED)
        terms = [
            f"{s:+}*{columns[i][a]}*{columns[j][b]}*{columns[k][c]}" for s, (a, b, c) in SIGNED
        ]
        conditions.append("".join(terms) + (" != 0" if value % p else " = 0"))
    return ",\n".join(conditions)


def row(binary: str, name: str, system: str, flags: list[str], folder: Path) -> list[str]:
    source, proof, output = folder / "system.txt", folder / "proof.json", folder / "output"
    source.write_text(system)
    proof.unlink(missing_ok=True)
    command = [binary, "prove", str(source), *flags, "-o", str(proof), "--timeout", str(SECONDS)]
    proved = run_once(command, 2 * SECONDS, lambda *_: "", output)
    if not proof.exists():
        halves = [it for it in notes_of(output).read_text().splitlines() if "roved: " in it]
        return [name, proved.time(), proved.memory(), "", "", " ".join(halves)]
    command = [binary, "prove", "--check", str(proof), "--json"]
    checked = run_once(command, SECONDS, lambda status, _: "FAILS" if status else "", output)
    primes = ", ".join(json.loads(output.read_text())["primes"])
    size = f"{proof.stat().st_size / 1e6:.2f}"
    return [name, proved.time(), proved.memory(), size, checked.time(), primes]


def main(binary: str) -> None:
    cases = [
        ("plane over F_3, frame fixed and points scaled", plane(3, 4, True), []),
        ("plane over F_3, frame fixed", plane(3, 4, False), []),
        ("plane over F_3, basis fixed", plane(3, 3, False), []),
        ("plane over F_5, frame fixed and points scaled", plane(5, 4, True), []),
        (
            "cartan-13-quadrics",
            (HERE / "cartan-13-quadrics.ms").read_text(),
            ["--projective", "--smooth"],
        ),
        ("two-fusion-rings", (HERE / "two-fusion-rings.ms").read_text(), []),
    ]
    with tempfile.TemporaryDirectory() as folder:
        rows = [row(binary, *case, Path(folder)) for case in cases]
    print(table(["system", "s", "MiB", "proof, MB", "check, s", "primes"], rows))


if __name__ == "__main__":
    main(sys.argv[1]) if len(sys.argv) == 2 else sys.exit(__doc__)
