"""Storing the candidates, and proving them complete by the lifts of each shadow."""

from functools import partial

from harness import Bench, median, output_of, timed


def measure(bench: Bench) -> None:
    for n, times in (9, 5), (10, 3), (11, 1), (12, 1):
        run = median(times, partial(bench.compute, "ingest", n, "--gabriel", "--threads", 2))
        count = int(output_of(*bench.ask(bench.db, "count", "--gabriel")))
        bench.report(f"`ingest {n} --gabriel`", run, f"{count:,} candidates")
        if n == 9:
            check = timed(*bench.ask(bench.db, "verify", "--threads", 2))
            bench.report(f"`verify {n}`, which tries each shadow's lifts", check,
                         f"{check.seconds / run.seconds:.0f}× as long")
