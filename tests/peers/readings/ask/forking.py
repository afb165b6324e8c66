"""Run each script of a batch in a process of its own, forked from one that has the library."""

import json
import os
import signal
import sys
import traceback
from collections.abc import Callable
from typing import Any

SECONDS = 60


def say(key: str, *values: object) -> None:
    for value in values:
        print(f"@{key} {value}")


def serve(
    names: dict[str, Any], translate: Callable[[str], str], tell: Callable[[Any], None]
) -> None:
    """Read pairs of a script and its asks from standard input, and tell the value of each ask."""
    for text, asks in json.load(sys.stdin):
        if child := os.fork():
            os.waitpid(child, 0)
            print("@next", flush=True)
            continue
        signal.alarm(SECONDS)
        try:
            exec(translate(text), names)
            for ask in asks:
                print("\n@object")
                tell(eval(translate(ask), names))
            print("@done")
        except BaseException:
            traceback.print_exc(limit=-1, file=sys.stdout)
        sys.stdout.flush()
        os._exit(0)
