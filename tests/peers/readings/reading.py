"""What chowder reads in a file."""

import json
import subprocess
from dataclasses import dataclass
from fractions import Fraction
from pathlib import Path
from typing import Any

from polynomials import Polynomial, written

SECONDS = 20
# Bad input, and input beyond a limit.
REFUSALS = (2, 3)


class Refused(Exception):
    pass


class Crashed(Exception):
    pass


@dataclass(frozen=True)
class Reading:
    variables: list[str]
    characteristic: int
    polynomials: list[Polynomial]
    nonzero: list[Polynomial]
    projective: bool
    weights: list[int]
    generator: str | None
    # The order of `chowder basis`, or None if that refuses.
    order: str | None

    def __str__(self) -> str:
        space = f"projective {self.weights}" if self.projective else "affine"
        lines = [
            f"{', '.join(self.variables)}; characteristic {self.characteristic}; {space}; "
            + (self.order or "`basis` refuses"),
            *(written(f, self.variables) for f in self.polynomials),
            *(written(f, self.variables) + " != 0" for f in self.nonzero),
        ]
        return "\n".join(lines)


def answer(command: list[str]) -> dict[str, Any]:
    try:
        done = subprocess.run([*command, "--json"], capture_output=True, text=True, timeout=SECONDS)
    except subprocess.TimeoutExpired as error:
        raise Crashed(f"`{command[1]}` gives no answer in {SECONDS} s") from error
    if done.returncode in REFUSALS and done.stderr.strip() and "panicked" not in done.stderr:
        raise Refused(done.stderr.strip())
    if done.returncode not in (0, 1) or not done.stdout.startswith("{"):
        raise Crashed(f"`{command[1]}` exits with {done.returncode}: {done.stderr.strip()}")
    fields: dict[str, Any] = json.loads(done.stdout)
    return fields


def read(binary: str, path: Path) -> Reading:
    shown = answer([binary, "show", str(path)])
    characteristic = int(shown["characteristic"])
    # With a prime, `basis` does not go on to seek all the others.
    prime = [] if characteristic else ["-p", "32003"]
    try:
        order = answer([binary, "basis", str(path), "--threads", "1", *prime])["order"]
    except Refused:
        order = None

    def listed(key: str) -> list[Polynomial]:
        return [{tuple(m): Fraction(c) for c, m in terms} for terms in shown[key]]

    return Reading(
        shown["variables"],
        characteristic,
        listed("polynomials"),
        listed("nonzero"),
        shown["projective"],
        shown["weights"] or [1] * len(shown["variables"]),
        shown["generator"],
        order,
    )
