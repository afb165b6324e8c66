"""The targets for Gröbner bases."""

import json
from pathlib import Path

from measure import Result
from programs import Programs, System
from sections import SMALL_PRIME, ratio, table, target, within

# From a question on Ask Sage.
FUSION_RING = System(Path(__file__).parent / "fusion-ring.ms")
TIMED = ("katsura-7", "katsura-8", "katsura-9", "cyclic-6", "cyclic-7", "eco-8", "noon-5")
WITH_A_TARGET = ("katsura-9", "cyclic-7")


def chowder(programs: Programs, system: System, *flags: str) -> Result:
    def check(status: int, output: str) -> str:
        if status not in (0, 1):
            return "limit" if status == 3 else f"exit {status}"
        is_list = "-p" not in flags
        return "incomplete" if is_list and not json.loads(output)["complete"] else ""

    command = [str(programs.binary), "basis", str(system.path), "--json", *flags]
    command += ["--threads", str(programs.threads)]
    label = " ".join(["chowder basis", system.name, *flags])
    return programs.stopwatch.measure(label, command, programs.limit, check)


def msolve(programs: Programs, system: System) -> Result:
    def check(status: int, output: str) -> str:
        return "" if status == 0 and "Reduced Groebner basis" in output else "error"

    command = [str(programs.msolve_path), "-g", "2", "-t", str(programs.threads)]
    command += ["-f", str(system.path)]
    label = f"msolve -g 2 {system.name} -t {programs.threads}"
    return programs.stopwatch.measure(label, command, programs.peer_limit, check)


def bases(programs: Programs, systems: list[System]) -> str:
    if not programs.msolve_path:
        return "msolve is not installed.\n"
    rows, outcomes = [], {}
    for system in [*(system for system in systems if system.name in TIMED), FUSION_RING]:
        theirs = msolve(programs, system)
        verdict = chowder(programs, system, "-p", str(SMALL_PRIME))
        shown = chowder(programs, system, "-p", str(SMALL_PRIME), "--show")
        listed = chowder(programs, system)
        times = [verdict.time(), ratio(verdict, theirs), shown.time(), listed.time()]
        rows.append([system.name, theirs.time(), *times])
        if system.name in WITH_A_TARGET:
            outcomes[system.name] = within(verdict, 2 * theirs.seconds)
    heading = ["system", "msolve", f"`-p {SMALL_PRIME}`", "ratio", "with `--show`", "the list"]
    return (
        table(heading, rows)
        + target("at most twice msolve's time", outcomes)
        + target("the list of fusion-ring in 2 s", {FUSION_RING.name: within(listed, 2)})
    )
