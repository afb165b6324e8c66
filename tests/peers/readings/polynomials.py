"""Polynomials with rational coefficients: parsing, printing and normal forms."""

import ast
import math
import re
from fractions import Fraction

Monomial = tuple[int, ...]
Polynomial = dict[Monomial, Fraction]
Normal = tuple[tuple[Monomial, int], ...]


class NoPolynomial(Exception):
    """The text has a name that is no variable, or an operation that gives no polynomial."""


def add(f: Polynomial, g: Polynomial, sign: int = 1) -> Polynomial:
    total = dict(f)
    for monomial, coefficient in g.items():
        total[monomial] = total.get(monomial, Fraction()) + sign * coefficient
    return {m: c for m, c in total.items() if c}


def multiply(f: Polynomial, g: Polynomial) -> Polynomial:
    total: Polynomial = {}
    for m, c in f.items():
        row = {tuple(i + j for i, j in zip(m, n, strict=True)): c * d for n, d in g.items()}
        total = add(total, row)
    return total


def parse(text: str, variables: list[str]) -> Polynomial:
    """The polynomial that a program printed, with its terms in the order printed."""
    names = "|".join(map(re.escape, sorted(variables, key=len, reverse=True)))
    source = re.sub(rf"(?<!\w)(?:{names})(?!\w)", lambda v: f"_{variables.index(v[0])}", text)
    one = (0,) * len(variables)

    def value(node: ast.expr) -> Polynomial:
        match node:
            case ast.Constant(value=int() | float() as number):
                return add({}, {one: Fraction(str(number))})
            case ast.Name(id=name) if name[0] == "_":
                return {tuple(int(i == int(name[1:])) for i in range(len(one))): Fraction(1)}
            case ast.UnaryOp(op=ast.USub(), operand=operand):
                return add({}, value(operand), -1)
            case ast.BinOp(left=left, op=ast.Add() | ast.Sub() as op, right=right):
                return add(value(left), value(right), 1 if isinstance(op, ast.Add) else -1)
            case ast.BinOp(left=left, op=ast.Mult(), right=right):
                return multiply(value(left), value(right))
            case ast.BinOp(left=left, op=ast.Div(), right=right) if set(value(right)) == {one}:
                return multiply(value(left), {one: 1 / value(right)[one]})
            case ast.BinOp(left=left, op=ast.Pow(), right=ast.Constant(value=int() as exponent)):
                base, power = value(left), {one: Fraction(1)}
                for _ in range(exponent):
                    power = multiply(power, base)
                return power
        raise NoPolynomial(text)

    try:
        return value(ast.parse(source.replace("^", "**").strip(), mode="eval").body)
    except SyntaxError as error:
        raise NoPolynomial(text) from error


def remainder(f: Polynomial, minimal: Polynomial) -> Polynomial:
    """f modulo a polynomial in the last variable alone."""
    lead = max(minimal)
    while high := [m for m in f if m[-1] >= lead[-1]]:
        m = max(high, key=lambda monomial: monomial[-1])
        f = add(f, multiply({(*m[:-1], m[-1] - lead[-1]): f[m] / minimal[lead]}, minimal), -1)
    return f


def normal(f: Polynomial, characteristic: int) -> Normal:
    """f without denominators, up to sign. It is monic modulo p, and else keeps its content."""
    scale = math.lcm(*(c.denominator for c in f.values()))
    terms = sorted(((m, int(c * scale)) for m, c in f.items()), reverse=True)
    if characteristic:
        terms = [(m, c % characteristic) for m, c in terms if c % characteristic]
        if terms and math.gcd(terms[0][1], characteristic) == 1:
            unit = pow(terms[0][1], -1, characteristic)
            terms = [(m, c * unit % characteristic) for m, c in terms]
    elif terms and terms[0][1] < 0:
        terms = [(m, -c) for m, c in terms]
    return tuple(terms)


def written(f: Polynomial | Normal, variables: list[str]) -> str:
    terms = []
    for monomial, coefficient in dict(f).items():
        pairs = zip(variables, monomial, strict=True)
        factors = [v if e == 1 else f"{v}^{e}" for v, e in pairs if e]
        terms.append(
            "*".join(factors if coefficient == 1 and factors else [str(coefficient), *factors])
        )
    return re.sub(r"-1\*", "-", " + ".join(terms)).replace("+ -", "- ") or "0"
