"""Times shadecat beside the yardstick W, in one run, and prints Markdown tables."""

import argparse
import importlib
import os
import tempfile
from pathlib import Path

from harness import Bench, heading, yardstick

# Each is a module with a function `measure`.
TOPICS = ["candidates", "sizes", "pages", "identifying", "patterns", "recognition", "storing",
          "migrating", "publishing", "building"]


def main() -> None:
    parser = argparse.ArgumentParser(prog="tools/benchmark", description=__doc__)
    parser.add_argument("build", type=Path, help=argparse.SUPPRESS)
    parser.add_argument("--only", nargs="+", choices=[*TOPICS, "size_9"], help="just these topics")
    parser.add_argument("--size-9", action="store_true", help="add size 9 and the projections")
    parser.add_argument("--long", action="store_true", help="add the separated-tame shadows of size 11")
    arguments = parser.parse_args()
    build = arguments.build.resolve()
    # In the build folder, because /tmp may be kept in memory.
    with tempfile.TemporaryDirectory(dir=build) as folder:
        bench = Bench(build, Path(folder), arguments.long)
        print(f"W = {bench.w:.2f} s, on {len(os.sched_getaffinity(0))} processors")
        for topic in (arguments.only or TOPICS) + ["size_9"] * arguments.size_9:
            print(f"\n## {topic}")
            if topic != "pages":
                heading("work", "time", "in W", "peak memory", "note")
            importlib.import_module(topic).measure(bench)
    # A machine that was slow just at the start would flatter every figure.
    print(f"\nW again, at the end: {yardstick():.2f} s")


if __name__ == "__main__":
    main()
