"""Random questions whose answer over Q is mostly that there is no solution."""

from collections.abc import Callable
from itertools import product
from random import Random

Question = list[str]
"""The arguments of `chowder prove` and `chowder primes`."""

NAMES = "xyzw"
COEFFICIENTS = (-3, -2, -1, -1, 1, 1, 1, 2, 3, 4, 5, 6)


def polynomial(dice: Random, weights: list[int], degrees: range, terms: int) -> str:
    exponents = product(range(degrees[-1] + 1), repeat=len(weights))
    fitting = [e for e in exponents if sum(map(int.__mul__, e, weights)) in degrees]
    chosen = dice.sample(fitting, min(terms, len(fitting)))
    monomials = ("".join(f"*{x}^{k}" for x, k in zip(NAMES, e, strict=False) if k) for e in chosen)
    return "(" + ("".join(f"{dice.choice(COEFFICIENTS):+}{m}" for m in monomials) or "0") + ")"


def affine(dice: Random, n: int, degree: int) -> str:
    return polynomial(dice, [1] * n, range(degree + 1), dice.randint(2, 4))


def form(dice: Random, weights: list[int], degree: int, terms: int = 5) -> str:
    return polynomial(dice, weights, range(degree, degree + 1), terms)


def asked(n: int, equations: list[str], *flags: str) -> Question:
    return ["-e", ", ".join(equations), "--vars", ",".join(NAMES[:n]), *flags]


def overdetermined(dice: Random) -> Question:
    n = dice.randint(1, 4)
    count = n + dice.choice((1, 1, 2))
    return asked(n, [affine(dice, n, dice.randint(1, max(2, 5 - n))) for _ in range(count)])


def nearly_dependent(dice: Random) -> Question:
    """Modulo a small prime two equations agree, so the solutions there have some dimension."""
    n = dice.randint(2, 4)
    f, p = affine(dice, n, 2), dice.choice((2, 3, 5, 6))
    others = [affine(dice, n, 2) for _ in range(dice.randint(0, n - 2))]
    square = f"{affine(dice, n, 1)}^2*{f} + {p}"
    return asked(n, [f"{f}^{dice.randint(1, 2)}", square, *others])


def off_hypersurfaces(dice: Random) -> Question:
    """Over Q there are solutions, and all lie where an inequation vanishes."""
    n = dice.randint(1, 3)
    nonzero = [
        affine(dice, n, dice.randint(1, 2 if n < 3 else 1)) for _ in range(dice.randint(1, 3))
    ]
    powers = [f"{dice.choice(nonzero)}^{dice.randint(0, 2 if n < 3 else 1)}" for _ in range(n + 1)]
    equations = [f"{power}*{affine(dice, n, dice.randint(1, 2))}" for power in powers]
    return asked(n, equations, *(f"--nonzero={g}" for g in nonzero))


def morphism(dice: Random) -> Question:
    n = dice.randint(2, 4)
    ones = [1] * n
    nonzero = [form(dice, ones, 1, 2) for _ in range(dice.choice((0, 0, 1)))]
    equations = ["*".join([form(dice, ones, dice.randint(1, 6 - n)), *nonzero]) for _ in range(n)]
    return asked(n, equations, "--projective", *(f"--nonzero={g}" for g in nonzero))


def weighted(dice: Random) -> Question:
    weights = dice.choice(([2, 1, 1], [1, 2, 3], [3, 1, 1], [2, 3, 1], [1, 1, 2, 2]))
    flag = ",".join(f"{x}={w}" for x, w in zip(NAMES, weights, strict=False))
    degree = 6 if 3 in weights else 4
    if dice.random() < 0.5 and len(weights) == 3:
        return asked(3, [form(dice, weights, degree, 7)], "--weights", flag, "--smooth")
    equations = [form(dice, weights, dice.choice((w, w, degree)), 4) for w in weights]
    return asked(len(weights), equations, "--weights", flag)


def smooth(dice: Random) -> Question:
    n = dice.randint(2, 3)
    equations = [affine(dice, n, dice.randint(2, 6 - n)) for _ in range(dice.randint(1, n - 1))]
    nonzero = [f"--nonzero={affine(dice, n, 1)}" for _ in range(dice.randint(0, 1))]
    return asked(n, equations, "--smooth", *nonzero)


def determinantal(dice: Random) -> Question:
    """A twisted cubic, which has more equations than its codimension."""
    top, bottom = ([form(dice, [1] * 4, 1, 2) for _ in range(3)] for _ in range(2))
    minors = [f"{top[i]}*{bottom[j]} - {top[j]}*{bottom[i]}" for i, j in ((0, 1), (0, 2), (1, 2))]
    return asked(4, minors, "--projective", "--smooth")


def hyperelliptic(dice: Random) -> Question:
    genus = dice.randint(1, 3)
    f = polynomial(dice, [1], range(2 * genus + 1), genus + 2)
    h = polynomial(dice, [1], range(genus + 2), dice.randint(0, 2))
    lead = f"{dice.choice(COEFFICIENTS)}*x^{2 * genus + dice.randint(1, 2)}"
    return asked(2, [f"y^2 + {h}*y = {lead} + {f}"])


def plane_curve(dice: Random) -> Question:
    return asked(3, [form(dice, [1] * 3, dice.randint(2, 4), dice.randint(4, 7))])


def space_curve(dice: Random) -> Question:
    return asked(4, [form(dice, [1] * 4, 2), form(dice, [1] * 4, dice.choice((2, 2, 3)))])


Kind = Callable[[Random], Question]
SYSTEMS: list[Kind] = [
    overdetermined,
    nearly_dependent,
    off_hypersurfaces,
    morphism,
    weighted,
    smooth,
    determinantal,
]
CURVES: list[Kind] = [hyperelliptic, hyperelliptic, plane_curve, space_curve]
