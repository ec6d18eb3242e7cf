"""What the benchmark's topics share: the yardstick W, timers, catalogues and table rows."""

import subprocess
import tempfile
import time
from collections.abc import Callable
from dataclasses import dataclass, replace
from pathlib import Path

SOURCE_DIR = Path(__file__).resolve().parents[2]
YARDSTICK = "nauty-geng -q 8 | nauty-watercluster2 i4 o4 S 2>&1"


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


def yardstick() -> float:
    return median(3, lambda: timed("sh", "-c", YARDSTICK)).seconds


def output_of(*command: object) -> str:
    return subprocess.check_output(list(map(str, command)), text=True)


def heading(*cells: str) -> None:
    print()
    row(*cells)
    row(*["---"] * len(cells))


def row(*cells: object) -> None:
    print("|", " | ".join(str(cell).replace("|", "\\|") for cell in cells), "|", flush=True)


class Bench:
    """A topic's `measure` gets one of these, with the heading of its table already printed."""

    def __init__(self, build: Path, folder: Path, is_long: bool) -> None:
        self.build = build
        self.shadecat, self.shadecatd = build / "shadecat", build / "shadecatd"
        self.folder = folder  # removed at the end
        self.is_long = is_long  # whether work of several minutes is wanted
        self.db = folder / "scratch.db"
        self.w = yardstick()

    def report(self, work: str, run: Run, note: str = "") -> None:
        row(work, f"{run.seconds:.3f} s", f"{run.seconds / self.w:.3g} W",
            f"{run.mebibytes:.0f} MiB", note)

    def compute(self, *words: object) -> Run:
        """Times shadecatd on a new `self.db`."""
        self.db.unlink(missing_ok=True)
        return timed(self.shadecatd, "--db", self.db, "--log-level", "warning", *words)

    def catalogue_path(self, sizes: str) -> Path:
        return self.folder / f"sizes-{sizes}.db"

    def catalogue(self, sizes: str) -> Path:
        """Made once in a run. Copy it before changing it."""
        path = self.catalogue_path(sizes)
        if not path.exists():
            timed(self.shadecatd, "--db", path, "--log-level", "warning", "ingest", sizes)
        return path

    def ask(self, db: Path, *words: object) -> list[object]:
        """A shadecat command, for `timed` or `output_of`."""
        return [self.shadecat, "--db", db, "--log-level", "warning", *words]
