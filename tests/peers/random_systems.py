"""Write small random systems of the kinds on which primes go wrong, in msolve's format.

usage: random_systems.py FOLDER COUNT SEED
"""

import sys
from collections.abc import Callable
from itertools import product
from pathlib import Path
from random import Random

# A polynomial maps exponents to coefficients.
Polynomial = dict[tuple[int, ...], int]
NAMES = ("x", "y", "z")


def add(f: Polynomial, g: Polynomial, scale: int = 1) -> Polynomial:
    total = {m: f.get(m, 0) + scale * g.get(m, 0) for m in [*f, *g]}
    return {m: c for m, c in total.items() if c}


def multiply(f: Polynomial, *others: Polynomial) -> Polynomial:
    for g in others:
        total: Polynomial = {}
        for m, c in f.items():
            shifted = {tuple(a + b for a, b in zip(m, e, strict=True)): d for e, d in g.items()}
            total = add(total, shifted, c)
        f = total
    return f


def derivative(f: Polynomial, i: int) -> Polynomial:
    return {(*m[:i], m[i] - 1, *m[i + 1 :]): c * m[i] for m, c in f.items() if m[i]}


def draw(dice: Random, n: int, degree: int, terms: int = 4) -> Polynomial:
    monomials = [m for m in product(range(degree + 1), repeat=n) if sum(m) <= degree]
    chosen = dice.sample(monomials, min(len(monomials), dice.randint(1, terms)))
    chosen.append(dice.choice([m for m in monomials if sum(m) == degree]))
    return {m: dice.choice([-1, 1]) * dice.choice([1, 1, 1, 2, 2, 3, 4, 5, 6, 7]) for m in chosen}


def linear_products(dice: Random) -> list[Polynomial]:
    """Factors are drawn from a few forms, so that they repeat within and between equations."""
    n = dice.randint(2, 3)
    forms = [draw(dice, n, 1, 3) for _ in range(dice.randint(3, 5))]
    return [multiply(*dice.choices(forms, k=dice.randint(1, 3))) for _ in range(dice.randint(2, 3))]


def linear_powers(dice: Random) -> list[Polynomial]:
    n = dice.randint(2, 3)
    return [
        multiply(*[draw(dice, n, 1, 3)] * dice.randint(1, 3)) for _ in range(dice.randint(2, n))
    ]


def overdetermined(dice: Random) -> list[Polynomial]:
    n = dice.randint(1, 3)
    return [draw(dice, n, dice.randint(1, 2)) for _ in range(n + 1)]


def curve_with_derivatives(dice: Random) -> list[Polynomial]:
    f = draw(dice, 2, dice.randint(2, 4), 5)
    return [f, derivative(f, 0), derivative(f, 1)][: dice.choice([2, 3, 3])]


def shared_factor(dice: Random) -> list[Polynomial]:
    n = dice.randint(2, 3)
    factor = draw(dice, n, dice.randint(1, 2), 3)
    system = [multiply(factor, draw(dice, n, dice.randint(1, 2), 2)) for _ in range(2)]
    return system + [draw(dice, n, 1)] * dice.randint(0, 1)


def sparse(dice: Random) -> list[Polynomial]:
    n = dice.randint(2, 3)
    return [draw(dice, n, dice.randint(1, 5 - n)) for _ in range(dice.randint(1, n))]


KINDS: list[Callable[[Random], list[Polynomial]]] = [
    linear_products,
    linear_powers,
    overdetermined,
    curve_with_derivatives,
    shared_factor,
    sparse,
]


def system(dice: Random, number: int) -> list[Polynomial]:
    return [f for f in KINDS[number % len(KINDS)](dice) if f]


def text(polynomials: list[Polynomial]) -> str:
    names = NAMES[: len(next(iter(polynomials[0])))]

    def term(m: tuple[int, ...], c: int) -> str:
        return "*".join([f"{c:+}", *(f"{x}^{e}" for x, e in zip(names, m, strict=True) if e)])

    lines = ["".join(term(m, c) for m, c in f.items()).removeprefix("+") for f in polynomials]
    return f"{','.join(names)}\n0\n" + ",\n".join(lines) + "\n"


def main(folder: str, count: str, seed: str) -> None:
    Path(folder).mkdir(parents=True, exist_ok=True)
    dice = Random(int(seed))
    for number in range(int(count)):
        Path(folder, f"random-{seed}-{number}.ms").write_text(text(system(dice, number)))


if __name__ == "__main__":
    if len(sys.argv) != 4:
        sys.exit(__doc__)
    main(*sys.argv[1:])
