"""Run scripts in Sage, and print the truth about each in the lines that README.md lists.

An ask is an ideal, a list of polynomials, a quotient ring or a scheme, or
`unknowns(equations, x, y)` for symbolic equations.
"""

# ruff: noqa: ANN401

import importlib
import itertools
from dataclasses import dataclass
from typing import Any

from forking import say, serve

sage = importlib.import_module("sage.all")


@dataclass(frozen=True)
class Symbolic:
    equations: Any
    unknowns: tuple[Any, ...]
    modulus: int


def unknowns(equations: Any, *names: Any, modulus: int = 0) -> Symbolic:
    return Symbolic(equations, names, modulus)


def is_a(thing: Any, *names: str) -> bool:
    return any(c.__name__.startswith(names) for c in type(thing).__mro__)


def tell_field(field: Any) -> None:
    say("characteristic", field.characteristic())
    if is_a(field, "NumberField_relative", "pAdic"):
        say("foreign", field)
    elif is_a(field, "NumberField_generic"):
        say("generator", field.gen())
        say("minimal", field.polynomial().change_variable_name(str(field.gen())))


def tell_symbolic(asked: Symbolic) -> None:
    equations = [sage.SR(e) for e in asked.equations]
    for e in equations:
        relation = e.operator().__name__ if e.is_relational() else "eq"
        if relation not in ("eq", "ne"):
            say("foreign", f"the inequality {e}")
        f = e.lhs() - e.rhs() if e.is_relational() else e
        if f.denominator().variables():
            say("nonzero", f.denominator())
            f = f.numerator()
        say("polynomial" if relation == "eq" else "nonzero", f.expand())
    say("source", "call" if asked.unknowns else "list")
    say("variable", *(asked.unknowns or sorted({str(v) for e in equations for v in e.variables()})))
    say("characteristic", asked.modulus)


def tell_curve(curve: Any) -> None:
    f, h = curve.hyperelliptic_polynomials()
    f, h = (g.change_variable_name("X") for g in (f, h))
    say("source", "curve")
    say("variable", "X", "Y")
    say("polynomial", f"Y^2 + ({h})*Y - ({f})")
    tell_field(curve.base_ring())


def tell_system(ring: Any, system: list[Any]) -> None:
    if is_a(ring, "QuotientRing", "PolynomialQuotientRing"):
        relations = [ring.modulus()] if hasattr(ring, "modulus") else ring.defining_ideal().gens()
        say("relation", *relations)
        ring, system = ring.cover_ring(), [f.lift() for f in system]
    if not is_a(ring, "MPolynomialRing", "PolynomialRing_") or is_a(ring, "Boolean"):
        say("foreign", f"an ideal of {ring}")
        return
    say("source", "ring")
    say("variable", *ring.gens())
    tell_field(ring.base_ring())
    say("polynomial", *system)
    triples = itertools.combinations_with_replacement([ring.one(), *ring.gens()], 3)
    low = sum((f * g * h for f, g, h in triples), ring.zero())
    say("monomials", " + ".join(map(str, low.monomials())))


def tell(asked: Any) -> None:
    if isinstance(asked, Symbolic):
        tell_symbolic(asked)
    elif hasattr(asked, "hyperelliptic_polynomials"):
        tell_curve(asked)
    elif hasattr(asked, "ambient_space"):
        space = asked.ambient_space()
        if is_a(space, "ProjectiveSpace"):
            say("projective", "1 " * space.ngens())
        elif is_a(space, "WeightedProjectiveSpace"):
            say("projective", " ".join(map(str, space.weights())))
        elif not is_a(space, "AffineSpace"):
            say("foreign", f"a subscheme of {space}")
        tell_system(space.coordinate_ring(), list(asked.defining_polynomials()))
    elif isinstance(asked, list | tuple | set):
        system = sage.Sequence(list(asked))
        if system.universe() is sage.SR:
            tell_symbolic(unknowns(system))
        else:
            tell_system(system.universe(), list(system))
    else:
        ideal = asked.defining_ideal() if hasattr(asked, "defining_ideal") else asked
        tell_system(ideal.ring(), list(ideal.gens()))


def main() -> None:
    names: dict[str, Any] = {"__name__": "__main__"}
    exec("from sage.all_cmdline import *", names)
    importlib.import_module("sage.repl.user_globals").set_globals(names)
    # The first use of Maxima and of Singular's libraries is slow, so the forks should not have it.
    sage.solve([names["x"] ** 2 - 2], names["x"])
    ring = sage.PolynomialRing(sage.QQ, "u,v")
    ring.ideal(ring.gens()).radical().groebner_basis()
    names["unknowns"] = unknowns
    preparse_file = importlib.import_module("sage.repl.preparse").preparse_file
    serve(names, lambda text: preparse_file(text, numeric_literals=False), tell)
