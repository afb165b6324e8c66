"""Hold the bad primes of random hyperelliptic curves against PARI's discriminants.

usage: hyperelliptic.py BINARY CURVES SEED

Each curve y^2 + h(x)*y = f(x), of genus 1 to 4, goes through `reduction` and through
`primes --projective --smooth`. Many have leading coefficients, or a whole h, that vanish modulo
a small prime. A prime that divides the discriminant once must give one node, at which the model
is regular. The exit status is 1 if anything differs, or if a list is not complete.
"""

import json
import subprocess
import sys
from collections import Counter
from concurrent.futures import ThreadPoolExecutor
from dataclasses import dataclass
from random import Random
from typing import Any

Json = dict[str, Any]
SMALL_PRIMES = (2, 2, 3, 3, 5, 7)


@dataclass(frozen=True)
class Curve:
    genus: int
    # From the constant term up.
    f: list[int]
    h: list[int]

    def equation(self) -> str:
        return f"y^2 + ({text(self.h)})*y = {text(self.f)}"


def text(coefficients: list[int]) -> str:
    return " + ".join(f"({c})*x^{e}" for e, c in enumerate(coefficients) if c) or "0"


def draw(dice: Random, genus: int) -> Curve:
    height = 9 if genus < 3 else 3
    f = [dice.randint(-height, height) for _ in range(2 * genus + dice.choice((2, 3)))]
    h = [dice.randint(-1, 1) for _ in range(dice.choice((0, genus, genus + 1, genus + 2)))]
    p = dice.choice(SMALL_PRIMES)
    for e in range(len(f) - dice.choice((0, 1, 1, 2, 3)), len(f)):
        f[e] = p * dice.choice((-2, -1, 1, 2))
    for e in range(max(len(h) - dice.choice((0, 1, len(h))), 0), len(h)):
        h[e] *= p
    return Curve(genus, f, h)


def discriminant(curve: Curve) -> dict[str, int] | None:
    """Its exponents. Nothing if the curve is singular, or has another genus."""
    script = f"""f = {text(curve.f)}; h = {text(curve.h)}; F = h^2 + 4*f; \
        if((poldegree(F) - 1) \\ 2 == {curve.genus} && poldisc(F), \
        print(apply(Vec, Vec(factor(abs(hyperelldisc([f, h])))~))))"""
    done = subprocess.run(["gp", "-q", "-f"], input=script, capture_output=True, text=True)
    if done.stderr:
        raise RuntimeError(done.stderr)
    return {str(p): e for p, e in json.loads(done.stdout)} if done.stdout else None


def ask(binary: str, curve: Curve, *arguments: str) -> Json:
    command = [binary, *arguments, "-e", curve.equation(), "--json", "--threads", "1"]
    answer: Json = json.loads(subprocess.run(command, capture_output=True, timeout=300).stdout)
    return answer


def faults(binary: str, curve: Curve, exponents: dict[str, int]) -> list[str]:
    reduction = ask(binary, curve, "reduction")
    primes = ask(binary, curve, "primes", "--projective", "--smooth")
    found = []
    if (reduction["bad"], reduction["complete"]) != (list(exponents), True):
        found.append(f"reduction has {reduction['bad']}, complete: {reduction['complete']}")
    if (primes["bad"], primes["bad_complete"]) != (list(exponents), True):
        found.append(f"primes has {primes['bad']}, complete: {primes['bad_complete']}")
    for fibre in reduction["fibres"]:
        points, exponent = fibre["points"] or [], exponents.get(fibre["prime"])
        # The discriminant of a semistable fibre counts its nodes with their thickness.
        nodes = sum(it["degree"] * it["thickness"] for it in points) if fibre["semistable"] else 0
        if (nodes or exponent == 1) and nodes != exponent:
            found.append(f"the fibre at {fibre['prime']} does not give the exponent {exponent}")
    return [f"{curve.equation()}: {fault}; PARI has {exponents}" for fault in found]


def main() -> int:
    binary, count, dice = sys.argv[1], int(sys.argv[2]), Random(int(sys.argv[3]))
    cases: list[tuple[Curve, dict[str, int]]] = []
    while len(cases) < count:
        curve = draw(dice, 1 + len(cases) % 4)
        if (exponents := discriminant(curve)) is not None:
            cases.append((curve, exponents))
    with ThreadPoolExecutor(2) as pool:
        found = [
            fault for some in pool.map(lambda it: faults(binary, *it), cases) for fault in some
        ]
    for fault in found:
        print(fault)
    bad = Counter(p for _, exponents in cases for p in exponents)
    print(
        f"{count} curves with {bad.total()} bad primes, {bad['2']} of them 2: {len(found)} faults"
    )
    return bool(found)


if __name__ == "__main__":
    sys.exit(main())
