"""The targets for inequations, projective space and singular loci."""

import json
from itertools import combinations_with_replacement
from pathlib import Path
from random import Random
from statistics import median

from programs import Programs, System
from sections import SMALL_PRIME, ratio, table, target, within

# Michaud-Jacobs's model of the modular curve X_ns(13).
MODULAR_CURVE = System(Path(__file__).parent / "cartan-13-quadrics.ms")
HYPERSURFACES = (("plane quartics", 3, 4), ("plane quintics", 3, 5), ("cubic surfaces", 4, 3))
WITH_INEQUATIONS = ("katsura-8", "cyclic-6", "eco-8", "noon-5", "butcher", "adjacent-minors-2x8")
SMOOTH = ["--projective", "--smooth"]
DRAWN = 20


def completeness(status: int, output: str) -> str:
    if status:
        return f"exit {status}"
    answer = json.loads(output)
    return "resists" if answer["unfactored"] else "" if answer["bad_complete"] else "incomplete"


def hypersurfaces(programs: Programs) -> str:
    dice, rows, outcomes = Random(1), [], {}
    for name, count, degree in HYPERSURFACES:
        times, resisting = [], 0
        for number in range(DRAWN):
            monomials = combinations_with_replacement("xyzw"[:count], degree)
            form = "".join(f"{dice.randint(-9, 9):+}*{'*'.join(m)}" for m in monomials)
            path = programs.stopwatch.scratch / f"form-{count}-{degree}-{number}.ms"
            path.write_text(f"{','.join('xyzw'[:count])}\n0\n{form.removeprefix('+')}\n")
            command = [str(programs.binary), "primes", str(path), "--json", *SMOOTH]
            command += ["--threads", str(programs.threads)]
            label = f"chowder primes {path.stem}"
            found = programs.stopwatch.measure(label, command, programs.limit, completeness)
            if found.fault == "resists":
                resisting += 1
            else:
                times.append(found.seconds)
                outcomes[path.stem] = within(found, 5)
        rows.append([name, f"{median(times):.2f}", f"{max(times):.2f}", f"{resisting} of {DRAWN}"])
    heading = ["`primes --projective --smooth`", "median s", "most s", "a factor resists"]
    return table(heading, rows) + target("complete in 5 s, unless a factor resists", outcomes)


def modular_curve(programs: Programs) -> str:
    flags = ["--json", "--no-steps", *SMOOTH]
    primes = ("3", "5", "13")
    found = {p: programs.chowder(MODULAR_CURVE, ["diagnose", "-p", p, *flags]) for p in primes}
    row = [MODULAR_CURVE.name, *(result.time() for result in found.values())]
    outcomes = {p: within(result, 60) for p, result in found.items()}
    return table(["`diagnose --no-steps`", *primes], [row]) + target("60 s each", outcomes)


def inequations(programs: Programs, systems: list[System]) -> str:
    commands = {
        "diagnose": ["diagnose", "-p", str(SMALL_PRIME)],
        "--no-steps": ["diagnose", "-p", str(SMALL_PRIME), "--no-steps"],
        "decompose": ["decompose"],
    }
    rows, outcomes = [], {}
    for system in (system for system in systems if system.name in WITH_INEQUATIONS):
        # The variables first, since they vanish on components. Then differences and shifts.
        names = system.parts()[0].split(",")
        others = (f"{names[i % len(names)]}-{names[(i + 1) % len(names)]}-{i}" for i in range(20))
        nonzero = [f"--nonzero={g}" for g in [*names, *others][:20]]
        row = [system.name]
        for name, command in commands.items():
            plain = programs.chowder(system, [*command, "--json"])
            asked = programs.chowder(system, [*command, "--json", *nonzero], check_degrees=False)
            row += [plain.time(), ratio(asked, plain)]
            outcomes[f"{system.name} ({name})"] = within(asked, 2 * plain.seconds)
        rows.append(row)
    heading = ["20 inequations", *(cell for name in commands for cell in (f"`{name}`: s", "ratio"))]
    return table(heading, rows) + target("at most twice the time without them", outcomes)


def questions(programs: Programs, systems: list[System]) -> str:
    parts = [hypersurfaces(programs), modular_curve(programs), inequations(programs, systems)]
    return "\n".join(parts)
