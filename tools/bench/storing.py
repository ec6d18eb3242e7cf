"""Merging size 8, and storing subsets of sizes 9 to 12."""

from harness import Bench, median, output_of, timed

SHARDS = 32
SPARSE = ["--essential", "--max-degree", "0-2"]
# An example with an `unless`, not a lemma.
RULE = "example: a -> b -> c unless c -> a unless a -> c unless a -> d -> c"
NAUTY = "nauty-geng -q -D4 11 | nauty-watercluster2 i2 o2 S 2>&1"


def store_subset(bench: Bench, times: int, n: int, filters: list[str], name: str = "") -> None:
    run = median(times, lambda: bench.compute("ingest", n, *filters, "--threads", 2))
    rows = int(output_of(*bench.ask(bench.db, "count", "--n", n, *filters)))
    bench.report(f"`ingest {n} {name or ' '.join(filters)}`", run,
                 f"{rows:,} rows in {bench.db.stat().st_size / 1e6:,.0f} MB")


def merge_size_8(bench: Bench) -> None:
    shards = [bench.folder / f"shard-{i}.db" for i in range(SHARDS)]
    for i, shard in enumerate(shards):
        timed(bench.shadecatd, "--db", shard, "--log-level", "warning", "ingest", 8,
              "--shard", f"{i}/{SHARDS}")
    ingest = bench.compute("ingest", 8)
    merge = bench.compute("merge", *shards)
    bench.report(f"`merge` of size 8 from {SHARDS} shards", merge,
                 f"{merge.seconds / ingest.seconds:.2f}× the time of `ingest 8`")
    for shard in shards:
        shard.unlink()


def measure(bench: Bench) -> None:
    merge_size_8(bench)
    for n, times in (9, 3), (10, 1), *[(11, 1)] * bench.is_long:
        store_subset(bench, times, n, ["--essential", "--separated-tame"])
    store_subset(bench, 3, 10, SPARSE)
    store_subset(bench, 1, 11, SPARSE)
    bench.report("nauty counts the single-arrow quivers of size 11 and degree at most 2",
                 timed("sh", "-c", NAUTY))
    store_subset(bench, 1, 9, ["--essential", "--rule", RULE], "--essential --rules FILE")
    for family in "--triangulation", "--mutation-finite":
        store_subset(bench, 1, 12, [family])
    bench.db.unlink()
