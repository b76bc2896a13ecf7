"""Run the benchmarks: all of them, or those named."""

import argparse
from importlib import import_module

NAMES = (
    "solving",
    "arrays",
    "command",
    "maximum_flow",
    "reading",
    "experiments",
    "exports",
    "marking",
    "rules",
    "answering",
    "starting",
    "player",
    "playground",
    "classroom",
    "visitors",
)

if __name__ == "__main__":
    parser = argparse.ArgumentParser(prog="python -m benchmarks", description=__doc__)
    parser.add_argument("names", nargs="*", metavar="NAME", help=", ".join(NAMES))
    names = parser.parse_args().names or NAMES
    if unknown := set(names).difference(NAMES):
        parser.error(f"no benchmark is called {', '.join(sorted(unknown))}")
    for name in names:
        print(f"\n== {name} ==", flush=True)
        import_module(f"benchmarks.{name}").main()
