"""Times shadecat beside the yardstick W, in one run, and prints Markdown tables."""

import argparse
import json
import os
import statistics
import subprocess
import sys
import tempfile
import time
from collections.abc import Callable
from dataclasses import dataclass, replace
from pathlib import Path

import pages

YARDSTICK = "nauty-geng -q 8 | nauty-watercluster2 i4 o4 S 2>&1"
SAMPLED_SHARDS = (100, 500, 900)
SHARD_COUNT = 1009


@dataclass(frozen=True)
class Run:
    seconds: float
    processor_seconds: float
    mebibytes: float


def timed(*command: object) -> Run:
    """Wall time, processor time and peak memory; the output is thrown away."""
    with tempfile.NamedTemporaryFile("r") as report:
        # Under GNU time, because a child of Python would inherit Python's peak memory.
        start = time.perf_counter()
        subprocess.run(["/usr/bin/time", "-o", report.name, "-f", "%U %S %M", *map(str, command)],
                       stdout=subprocess.DEVNULL, check=True)
        seconds = time.perf_counter() - start
        user, system, kibibytes = map(float, report.read().split())
    return Run(seconds, user + system, kibibytes / 1024)


def timed_directly(*command: object) -> Run:
    """For commands so short that starting GNU time would count; it gives only the memory."""
    start = time.perf_counter()
    subprocess.run(list(map(str, command)), stdout=subprocess.DEVNULL, check=True)
    seconds = time.perf_counter() - start
    return replace(timed(*command), seconds=seconds)


def median(times: int, measure: Callable[[], Run]) -> Run:
    return sorted((measure() for _ in range(times)), key=lambda run: run.seconds)[times // 2]


def output_of(*command: object) -> str:
    return subprocess.check_output(list(map(str, command)), text=True)


def heading(*cells: str) -> None:
    print()
    row(*cells)
    row(*["---"] * len(cells))


def row(*cells: object) -> None:
    print("|", " | ".join(map(str, cells)), "|", flush=True)


class Benchmark:
    def __init__(self, build: Path, folder: Path) -> None:
        self.build = build
        self.db = folder / "benchmark.db"
        self.w = median(3, lambda: timed("sh", "-c", YARDSTICK)).seconds
        self.census_seconds: dict[int, float] = {}  # processor time, by size

    def report(self, work: str, run: Run, note: str = "") -> None:
        row(work, f"{run.seconds:.3f} s", f"{run.seconds / self.w:.3g} W",
            f"{run.mebibytes:.0f} MiB", note)

    def compute(self, work: str) -> Run:
        self.db.unlink(missing_ok=True)
        return timed(self.build / "shadecatd", "--db", self.db, "--log-level", "warning",
                     *work.split())

    def query(self, work: str, times: int, timer: Callable[..., Run] = timed) -> None:
        command = [self.build / "shadecat", "--db", self.db, *work.split()]
        self.report(f"`{work}`", median(times, lambda: timer(*command)))

    def counts(self) -> str:
        stats = output_of(self.build / "shadecat", "--db", self.db, "stats", "--format", "json")
        size = json.loads(stats)["sizes"][0]
        return " / ".join(f"{size[column]:,}" for column in ("shades", "shadows", "essential"))

    def censuses(self, with_size_9: bool) -> None:
        one = median(5, lambda: self.compute("census 8 --threads 1"))
        self.report("`census 8 --threads 1`", one, self.counts())
        two = median(5, lambda: self.compute("census 8 --threads 2"))
        self.report("`census 8 --threads 2`", two, f"{one.seconds / two.seconds:.2f}× one thread")
        self.census_seconds[8] = one.processor_seconds
        if not with_size_9:
            return
        two = self.compute("census 9 --threads 2")
        self.report("`census 9 --threads 2`", two, self.counts())
        one = self.compute("census 9 --threads 1")
        self.report("`census 9 --threads 1`", one, f"two are {one.seconds / two.seconds:.2f}×")
        self.census_seconds[9] = one.processor_seconds

    def size_8(self) -> None:
        ingest = median(3, lambda: self.compute("ingest 8 --threads 2"))
        shades = int(output_of(self.build / "shadecat", "--db", self.db, "count", "--n", 8))
        self.report("`ingest 8 --threads 2`", ingest,
                    f"{self.db.stat().st_size / shades:.1f} bytes a shade")
        label = f"S8.{shades // 2}"
        record = output_of(self.build / "shadecat", "--db", self.db, "show", label, "--format=json")
        for work in (f"show {label}", f"show {json.loads(record)['key']}", "stats",
                     "count --n 8 --no-shadow --connected --ps4"):
            self.query(work, 21, timed_directly)
        self.query("export --n 8 --essential --format jsonl", 5)
        self.query("verify 8", 1)

    def page_latencies(self) -> bool:
        heading(f"page, {pages.CLIENTS} clients at once", "median", "95th percentile", "errors")
        latencies = pages.measure(self.build / "shadecat", self.db)
        for page in latencies:
            row(page.name, *(f"{1000 * seconds:.0f} ms ({seconds / self.w:.2g} W)"
                             for seconds in (page.median_seconds, page.p95_seconds)),
                f"{page.errors} of {page.requests}")
        return not any(page.errors for page in latencies)

    def project_storing(self, work: str) -> None:
        # Every shard first lists the units, which a single run would do only once.
        start = timed(self.build / "benchmark_probe", "plan", 9).processor_seconds
        seconds, sizes = [], []
        for shard in SAMPLED_SHARDS:
            run = self.compute(f"{work} --threads 1 --shard {shard}/{SHARD_COUNT}")
            seconds.append(run.processor_seconds - start)
            sizes.append(self.db.stat().st_size)
        total = statistics.mean(seconds) * SHARD_COUNT
        row(f"`{work}`", f"{total / 3600:.1f} h ({total / self.w:,.0f} W)",
            f"{statistics.mean(sizes) * SHARD_COUNT / 1e9:,.0f} GB",
            f"shards of {min(seconds):.0f} to {max(seconds):.0f} s, and {start:.1f} s to start")

    def projections(self) -> None:
        heading("projection", "processor time", "disk", "from")
        self.project_storing("ingest 9 --only essential")
        self.project_storing("ingest 9")
        classes = {n: int(output_of(self.build / "benchmark_probe", "classes", n))
                   for n in (8, 9, 10)}
        for n, seconds in self.census_seconds.items():
            total = seconds / classes[n] * classes[10]
            row("census of size 10", f"{total / 3600:.0f} h ({total / self.w:,.0f} W)", "",
                f"{classes[10]:,} classes at size {n}'s {1e9 * seconds / classes[n]:.1f} ns each")


def main() -> int:
    parser = argparse.ArgumentParser(prog="tools/benchmark", description=__doc__)
    parser.add_argument("build", type=Path, help=argparse.SUPPRESS)
    parser.add_argument("--size-9", action="store_true", help="add size 9 and the projections")
    arguments = parser.parse_args()
    build = arguments.build.resolve()
    # In the build folder, because /tmp may be kept in memory.
    with tempfile.TemporaryDirectory(dir=build) as folder:
        benchmark = Benchmark(build, Path(folder))
        print(f"W = {benchmark.w:.2f} s, on {len(os.sched_getaffinity(0))} processors")
        heading("work", "time", "in W", "peak memory", "note")
        benchmark.report("the paper's SetRow, n = 6",
                         median(3, lambda: timed(build / "benchmark_probe", "set-row", 6)))
        benchmark.report("`ingest 6`", median(5, lambda: benchmark.compute("ingest 6")))
        benchmark.censuses(arguments.size_9)
        benchmark.size_8()
        has_no_errors = benchmark.page_latencies()
        if arguments.size_9:
            benchmark.projections()
    return 0 if has_no_errors else 1


if __name__ == "__main__":
    sys.exit(main())
