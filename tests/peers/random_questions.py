"""Write small random systems, each with flags for a question in NAME.flags, one a line.

usage: random_questions.py FOLDER COUNT SEED
"""

import sys
from pathlib import Path
from random import Random

from random_systems import Polynomial, add, draw, multiply, system, text

# Whether there are inequations, and the other flags.
QUESTIONS = [
    (True, []),
    (False, ["--projective"]),
    (False, ["--smooth"]),
    (True, ["--projective"]),
    (True, ["--smooth"]),
    (False, ["--projective", "--smooth"]),
    (True, ["--projective", "--smooth"]),
]


def variety(dice: Random) -> list[Polynomial]:
    """One that mostly has one dimension: it may be reducible, or have an equation to spare."""
    n = dice.randint(2, 3)
    kind = dice.randrange(5)
    if kind == 0:
        return [multiply(draw(dice, n, 1, 3), draw(dice, n, 2))]
    if kind <= 2:
        return [draw(dice, n, dice.randint(2, 6 - n), 5)]
    f, g = draw(dice, n, 2), draw(dice, n, dice.randint(1, 2))
    spare = add(multiply(f, draw(dice, n, 0)), multiply(g, draw(dice, n, 0)))
    return [f, g] if kind == 3 or not spare else [multiply(f, draw(dice, n, 0)), g, spare]


def inequation(dice: Random, polynomials: list[Polynomial]) -> str:
    """Some vanish on a component over Q, or modulo a small prime."""
    n = len(next(iter(polynomials[0])))
    near = add(dice.choice(polynomials), draw(dice, n, 1, 1), dice.choice([2, 3, 5]))
    variable = {tuple(int(i == j) for i in range(n)): 1 for j in [dice.randrange(n)]}
    g = dice.choice([variable, variable, draw(dice, n, 1, 2), draw(dice, n, 2, 2), near])
    return text([g or variable]).splitlines()[2]


def main(folder: str, count: str, seed: str) -> None:
    Path(folder).mkdir(parents=True, exist_ok=True)
    dice = Random(int(seed))
    for number in range(int(count)):
        has_inequations, flags = QUESTIONS[number % len(QUESTIONS)]
        polynomials = variety(dice) if "--smooth" in flags else system(dice, number)
        wanted = dice.randint(1, 2) if has_inequations else 0
        nonzero = [f"--nonzero={inequation(dice, polynomials)}" for _ in range(wanted)]
        path = Path(folder, f"question-{seed}-{number}.ms")
        path.write_text(text(polynomials))
        path.with_suffix(".flags").write_text("".join(f"{flag}\n" for flag in nonzero + flags))


if __name__ == "__main__":
    if len(sys.argv) != 4:
        sys.exit(__doc__)
    main(*sys.argv[1:])
