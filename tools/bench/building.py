"""Building both programs from nothing."""

from harness import SOURCE_DIR, Bench, timed


def measure(bench: Bench) -> None:
    run = timed("sh", "-c", '"$0" "$1" programs 2>/dev/null', SOURCE_DIR / "tools" / "build",
                bench.folder / "build")
    bench.report("`tools/build FOLDER programs`", run,
                 f"{run.processor_seconds / bench.w:.0f} W of processor time")
