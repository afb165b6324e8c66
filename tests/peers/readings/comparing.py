"""Say how a reading differs from the truth."""

import itertools
import re
from collections.abc import Callable, Sequence

from polynomials import (
    Monomial,
    NoPolynomial,
    Normal,
    Polynomial,
    add,
    normal,
    parse,
    remainder,
    written,
)
from reading import Reading
from truths import SECONDS, Rejected, Truth, output

ORDERS: dict[str, Callable[[Monomial], tuple[int, ...]]] = {
    "lex": lambda m: m,
    "deglex": lambda m: (sum(m), *m),
    "grevlex": lambda m: (sum(m), *(-e for e in reversed(m))),
}


def orders(truth: Truth) -> list[str]:
    """The names that fit the order in which the program printed all monomials of low degree."""
    if "monomials" not in truth:
        return truth.get("order", ["grevlex"])
    monomials = list(parse(truth["monomials"][0], truth["variable"]))
    return [n for n, key in ORDERS.items() if monomials == sorted(monomials, key=key, reverse=True)]


def bare(name: str) -> str:
    """x(1), x_1 and x[1] are one name."""
    return re.sub(r"[][(){}_, ]", "", name)


def moved(f: Polynomial, places: Sequence[int | None]) -> Polynomial:
    """f with the variable of each place in turn. Those in no place are set to 1."""
    total: Polynomial = {}
    for m, c in f.items():
        total = add(total, {tuple(0 if i is None else m[i] for i in places): c})
    return total


def normals(system: list[Polynomial], characteristic: int) -> set[Normal]:
    return {normal(f, characteristic) for f in system} - {()}


def same_saturation(
    sides: list[tuple[list[Polynomial], list[Polynomial]]], count: int, characteristic: int
) -> bool:
    """Whether two pairs of equations and inequations give one ideal, as Singular finds."""
    names = [f"v{i}" for i in range(count)]
    lines = [f"ring r = {characteristic},(t,{','.join(names)}),dp;"]
    for side, (equations, nonzero) in zip("AB", sides, strict=True):
        product = "".join(f"*({written(normal(g, characteristic), names)})" for g in nonzero)
        listed = "".join(f", {written(f, names)}" for f in normals(equations, characteristic))
        lines.append(f"ideal {side} = 1 - t{product}{listed}; {side} = std(eliminate({side}, t));")
    lines.append("size(reduce(A, B)) + size(reduce(B, A)); quit;")
    said = output(["Singular", "-q", "--no-rc"], "\n".join(lines), SECONDS).strip()
    if not said.isdigit():
        raise Rejected("\n".join([*lines, said]))
    return said == "0"


def fits(weights: list[int], y: int, equation: Polynomial) -> bool:
    """Whether y has the weight g + 1 and the others 1, or the curve is a cubic in the plane."""
    degree = max(m[0] * (1 + m[1]) for m in equation)
    allowed = [(degree + 1) // 2, *([1] if degree == 3 else [])]
    return weights[y] in allowed and all(w == 1 for i, w in enumerate(weights[:3]) if i != y)


def curve_difference(reading: Reading, equation: Polynomial, field: list[Polynomial]) -> str | None:
    """A curve's variables have no names in the script, and its model may have a third."""
    count = len(reading.variables) - len(field)
    if count != 2 + reading.projective or reading.nonzero:
        return "variables"
    for x, y in itertools.permutations(range(count), 2):
        system = [moved(f, [x, y, *[count] * len(field)]) for f in reading.polynomials]
        if same_generators(system, [equation], field, reading.characteristic):
            return (
                None if not reading.projective or fits(reading.weights, y, equation) else "weights"
            )
    return "polynomials"


def same_generators(
    ours: list[Polynomial], theirs: list[Polynomial], field: list[Polynomial], characteristic: int
) -> bool:
    if field:
        # The first equation must be the minimal polynomial, by which the program has reduced.
        if not ours or remainder(ours[0], field[0]) or max(ours[0]) != max(field[0]):
            return False
        ours = [remainder(f, field[0]) for f in ours[1:]]
    return normals(ours, characteristic) == normals(theirs, characteristic)


def difference(reading: Reading, truth: Truth) -> str | None:
    """The first respect in which the two differ, if any."""
    if "foreign" in truth:
        return "no polynomial system"
    characteristic = int(truth["characteristic"][0])
    if reading.characteristic != characteristic:
        return "characteristic"
    # A finite field counts as its prime field, as long as its generator does not occur.
    generator = truth.get("generator", []) if reading.generator or not characteristic else []
    if bool(generator) != bool(reading.generator):
        return "number field"
    names = truth.get("variable", []) + generator
    try:
        equations, nonzero, relations = (
            [parse(text, names) for text in truth.get(key, [])]
            for key in ("polynomial", "nonzero", "relation")
        )
    except NoPolynomial:
        return "coefficients"
    field = [parse(truth["minimal"][0], names)] if generator else []
    (source,) = truth["source"]
    if source == "curve":
        return curve_difference(reading, equations[0], field)

    ours, theirs = [bare(v) for v in reading.variables], [bare(v) for v in names]
    if generator:
        theirs[-1] = ours[-1]
    if source == "list":
        # PARI also names a variable in which a polynomial has degree 0.
        occurring = {
            v for f in equations + nonzero for m in f for v, e in zip(theirs, m, strict=True) if e
        }
        agree = occurring <= set(ours)
    else:
        agree = ours == theirs if source == "ring" else sorted(ours) == sorted(theirs)
    if not agree:
        return "variables"
    if reading.projective != ("projective" in truth):
        return "space"
    if reading.projective:
        weights = [int(w) for w in truth["projective"][0].split()]
        if reading.weights[: len(weights)] != weights:
            return "weights"

    places = [theirs.index(v) if v in theirs else None for v in ours]
    equations, nonzero, relations, field = (
        [moved(f, places) for f in system] for system in (equations, nonzero, relations, field)
    )
    # Singular shortens a sum of ideals to 1 where a generator is a unit, even one of a local ring.
    is_unit = truth.get("polynomial") == ["1"] and any(
        not any(min(f)) and (len(f) == 1 or not reading.order) for f in reading.polynomials if f
    )
    if is_unit:
        pass
    elif reading.nonzero or nonzero or relations:
        sides = [(reading.polynomials, reading.nonzero), (equations + relations + field, nonzero)]
        if not same_saturation(sides, len(ours), characteristic):
            return "ideal"
    elif not same_generators(reading.polynomials, equations, field, characteristic):
        return "polynomials"
    if reading.order and (
        reading.order not in orders(truth) or "order" in truth and ours != theirs
    ):
        return "order"
    return None


def described(truth: Truth) -> str:
    if "foreign" in truth:
        return truth["foreign"][0]
    space = f"projective [{truth['projective'][0]}]" if "projective" in truth else "affine"
    lines = [
        f"{', '.join(truth.get('variable', []))}; characteristic {truth['characteristic'][0]}; "
        f"{space}; {' or '.join(orders(truth)) or 'another order'}",
        *(f"{f} (minimal polynomial)" for f in truth.get("minimal", [])),
        *(f"{f} (relation)" for f in truth.get("relation", [])),
        *truth.get("polynomial", []),
        *(f"{f} != 0" for f in truth.get("nonzero", [])),
    ]
    return "\n".join(lines)
