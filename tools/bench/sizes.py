"""Whole sizes: counting, storing and asking."""

import json
from functools import partial

from harness import Bench, median, output_of, timed, timed_directly


def store_size_8(bench: Bench) -> None:
    run = median(3, lambda: bench.compute("ingest", 8, "--threads", 2))
    db = bench.db.replace(bench.catalogue_path("8"))
    shades = int(output_of(*bench.ask(db, "count", "--n", 8)))
    bench.report("`ingest 8 --threads 2`", run, f"{db.stat().st_size / shades:.1f} bytes a shade")


def measure(bench: Bench) -> None:
    bench.report("the paper's SetRow, n = 6", timed(bench.build / "benchmark_probe", "set-row", 6))
    for work in "ingest 6", "census 8 --threads 1", "census 8 --threads 2":
        bench.report(f"`{work}`", median(3, partial(bench.compute, *work.split())))
    store_size_8(bench)
    db = bench.catalogue("8")
    label = "S8.5799303"
    record = json.loads(output_of(*bench.ask(db, "show", label, "--format=json")))
    for work in (f"show {label}", f"show {record['key']}", "stats",
                 "count --n 8 --no-shadow --connected --ps4"):
        bench.report(f"`{work}`", median(21, partial(timed_directly, *bench.ask(db, *work.split()))))
    for work, times in ("export --n 8 --essential --format jsonl", 3), ("verify 8", 1):
        bench.report(f"`{work}`", median(times, partial(timed, *bench.ask(db, *work.split()))))
