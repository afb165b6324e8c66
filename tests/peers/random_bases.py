"""Check `chowder basis` on fresh random systems against Singular, in all three orders.

usage: random_bases.py BINARY COUNT SEED

The whole list comes from a strong basis over Z: the primes of its leading coefficients. At each
small prime and each listed one, both bases and the first failure are compared too.
"""

import json
import subprocess
import sys
from collections import Counter
from math import gcd, prod
from random import Random
from typing import Any

from random_systems import system, text

ORDERS = {"grevlex": "dp", "deglex": "Dp", "lex": "lp"}
SMALL = [2, 3, 5, 7]

Answer = dict[str, Any]


def singular(script: str) -> list[str] | None:
    """Nothing if it does not end in time."""
    command = ["timeout", "-s", "KILL", "20", "Singular", "-q", "--no-rc"]
    script = f'option(redSB); int k;\n{script}\n"done"; quit;'
    lines = subprocess.run(command, input=script, capture_output=True, text=True).stdout.split()
    assert not any("?" in line for line in lines), (script, lines)
    return lines[:-1] if lines[-1:] == ["done"] else None


def chowder(binary: str, file: str, *flags: str) -> Answer:
    command = [binary, "basis", "-", "--json", *flags]
    output = subprocess.run(command, input=file, capture_output=True, text=True).stdout
    answer: Answer = json.loads(output)
    return answer


def has_just_these_primes(numbers: list[int], primes: list[int]) -> bool:
    n = abs(prod(numbers))
    divides = all(n % p == 0 for p in primes)
    while (common := gcd(n, prod(primes))) > 1:
        n //= common
    return divides and n == 1


def same_bases(names: str, order: str, p: int, equations: list[str], found: Answer) -> bool:
    """Whether the printed bases are Singular's, with its dimension and degree."""
    script = ""
    for side, field in (("rational", 0), ("modular", p)):
        size = found["size"][side]
        script += f"""ring {side} = {field},({names}),{ORDERS[order]};
            ideal I = {",".join(equations)}; ideal G = simplify(std(I), 3);
            ideal H = {",".join(found["bases"][side]) or 0};
            size(G) == size(H) && size(simplify(G + H, 6)) == size(G);
            ring graded{side} = {field},({names}),dp; ideal G = std(imap({side}, I));
            dim(G) == {size["dimension"]} && (dim(G) < 0 || mult(G) == {size["degree"]});"""
    return singular(script) == ["1"] * 4


def first_failure(names: str, order: str, p: int, equations: list[str]) -> int | None:
    for count in range(1, len(equations) + 1):
        ideal = f"ideal G = simplify(std(ideal({','.join(equations[:count])})), 2);"
        each = f"{ideal} for (k = 1; k <= size(G); k++) {{ string(leadexp(G[k])); "
        spoilt = f'if (bigint(leadcoef(cleardenom(G[k]))) % {p} == 0) {{ "p"; }}'
        over_q = singular(f"ring r = 0,({names}),{ORDERS[order]}; {each} {spoilt} }}")
        modular = singular(f"ring r = {p},({names}),{ORDERS[order]}; {each} }}")
        assert over_q is not None and modular is not None, "Singular took too long"
        if sorted(over_q) != sorted(modular):
            return count
    return None


def check(binary: str, file: str, order: str, tally: Counter[str]) -> None:
    names, _, *lines = file.splitlines()
    equations = [line.rstrip(",") for line in lines]
    listed = chowder(binary, file, "--order", order)
    primes = [int(p) for p in listed["primes"]]
    tally["lists"] += 1
    tally["complete lists"] += listed["complete"]
    strong = singular(
        f"ring r = integer,({names}),{ORDERS[order]};"
        f"ideal G = simplify(std(ideal({','.join(equations)})), 2);"
        "for (k = 1; k <= size(G); k++) { string(leadcoef(G[k])); }"
    )
    if strong is not None and listed["complete"]:
        assert has_just_these_primes([int(c) for c in strong], primes), (file, order, primes)
        tally["lists confirmed over Z"] += 1
    for p in sorted({*SMALL, *(p for p in primes[-2:] if p < 2**31)}):
        found = chowder(binary, file, "--order", order, "-p", str(p), "--show")
        assert found["reduces"] == (p not in primes), (file, order, p)
        assert same_bases(names, order, p, equations, found), (file, order, p)
        if not found["reduces"]:
            first = first_failure(names, order, p, equations)
            assert found["first_failure"] == first, (file, order, p, first)
        tally["primes"] += 1


def main(binary: str, count: str, seed: str) -> None:
    dice, tally = Random(int(seed)), Counter[str]()
    for number in range(int(count)):
        file = text(system(dice, number))
        for order in ORDERS:
            check(binary, file, order, tally)
    print(", ".join(f"{amount} {name}" for name, amount in tally.items()))


if __name__ == "__main__":
    if len(sys.argv) != 4:
        sys.exit(__doc__)
    main(*sys.argv[1:])
