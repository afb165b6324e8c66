"""Run scripts in SymPy, and print the truth about each in the lines that README.md lists.

The functions that take a system note their arguments, and the ask `asked(F)` is the last such call,
or else F.
"""

# ruff: noqa: ANN401

import copy
import importlib
import signal
from collections.abc import Callable
from dataclasses import dataclass
from typing import Any

from forking import say, serve

sympy = importlib.import_module("sympy")

BASES = ["groebner", "GroebnerBasis"]
SOLVERS = ["solve", "nonlinsolve", "linsolve", "solve_poly_system", "solve_triangulated"]
# Radicals can take minutes, and no script looks at them. A solver is cut short after this long.
PATIENCE = 0.3


@dataclass(frozen=True)
class Call:
    name: str
    system: Any
    unknowns: tuple[Any, ...]
    options: dict[str, Any]


class Impatient(BaseException):
    pass


calls: list[Call] = []


def give_up(*_: object) -> None:
    raise Impatient


def noting(name: str, function: Callable[..., Any]) -> Callable[..., Any]:
    def noted(system: object, *unknowns: object, **options: object) -> object:
        # The script may change its list afterwards.
        calls.append(Call(name, copy.copy(system), unknowns, options))
        kept = len(calls)
        signal.signal(signal.SIGVTALRM, give_up)
        try:
            signal.setitimer(signal.ITIMER_VIRTUAL, PATIENCE if name in SOLVERS else 0)
            return function(system, *unknowns, **options)
        except Impatient:
            return []
        finally:
            signal.setitimer(signal.ITIMER_VIRTUAL, 0)
            del calls[kept:]

    return noted


def asked(otherwise: object) -> object:
    return calls[-1] if calls else otherwise


def exact(expression: object) -> Any:
    """chowder reads `0.1` and `1/3` as written, where Python rounds."""
    value = sympy.sympify(expression)
    return value.xreplace({f: sympy.nsimplify(f, rational=True) for f in value.atoms(sympy.Float)})


def tell_ring(source: str, gens: list[Any], domain: Any, order: object, system: list[Any]) -> None:
    if not all(g.is_Symbol for g in gens):
        say("foreign", f"the generators are {gens}")
        return
    if domain.is_Algebraic or domain.is_GaussianField or domain.is_GaussianRing:
        say("generator", "root")
        minimal = (
            domain.ext.minpoly.as_expr(sympy.Symbol("root"))
            if domain.is_Algebraic
            else "root^2 + 1"
        )
        say("minimal", minimal)
    say("source", source)
    say("variable", *gens)
    say("characteristic", domain.characteristic() if domain.is_FiniteField else 0)
    say("order", {"grlex": "deglex"}.get(str(order), order))
    say("polynomial", *(exact(f.as_expr()) for f in system))


def tell_expressions(source: str, system: Any, unknowns: list[Any], modulus: int) -> None:
    system = list(system) if sympy.utilities.iterables.iterable(system) else [system]
    for f in system:
        if isinstance(f, sympy.Poly):
            modulus = f.domain.characteristic() if f.domain.is_FiniteField else modulus
            f = f.as_expr()
        f = sympy.sympify(f)
        key = "nonzero" if isinstance(f, sympy.Ne) else "polynomial"
        if isinstance(f, sympy.Eq | sympy.Ne):
            f = f.lhs - f.rhs
        elif f in (sympy.true, sympy.false):
            f = sympy.Integer(f is sympy.false)
        if not isinstance(f, sympy.Expr) or not f.is_commutative:
            say("foreign", f"{f} is no commutative polynomial")
            return
        f = exact(f)
        if not f.is_polynomial() and f.is_rational_function():
            f, denominator = f.as_numer_denom()
            say("nonzero", denominator)
        say(key, sympy.expand(f))
    occurring = set().union(*(sympy.sympify(f).free_symbols for f in system))
    say("source", source)
    say("variable", *(unknowns or sorted(occurring, key=str)))
    say("characteristic", modulus)


def tell(asked: Any) -> None:
    if isinstance(asked, Call) and asked.name in BASES:
        system, options = sympy.parallel_poly_from_expr(
            asked.system, *asked.unknowns, **asked.options
        )
        tell_ring("call", options.gens, options.domain, options.order, system)
    elif isinstance(asked, Call):
        unknowns = sympy.flatten(asked.unknowns)
        if excluded := asked.options.get("exclude"):
            free = sympy.Tuple(*asked.system).free_symbols
            unknowns = [v for v in unknowns or sorted(free, key=str) if v not in excluded]
        tell_expressions("call", asked.system, unknowns, asked.options.get("modulus", 0))
    elif hasattr(first := next(iter(asked)), "ring"):
        tell_ring("ring", first.ring.symbols, first.ring.domain, first.ring.order, list(asked))
    else:
        tell_expressions("list", asked, [], 0)


def main() -> None:
    # The first solution loads modules, which the forks should find loaded.
    x, y = sympy.symbols("x y")
    sympy.solve([x**2 - 2, x * y - 1])
    for name in BASES + SOLVERS:
        noted = noting(name, getattr(sympy, name))
        for module in (sympy, sympy.polys, sympy.solvers):
            if hasattr(module, name):
                setattr(module, name, noted)
    serve({"__name__": "__main__", "asked": asked}, str, tell)


if __name__ == "__main__":
    main()
