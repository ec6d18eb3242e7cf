"""Migrating size 8 from each older format."""

import contextlib
import sqlite3

from harness import SOURCE_DIR, Bench, timed

MIGRATIONS = sorted((SOURCE_DIR / "migrations").glob("*.sql"))


def write_in_format(bench: Bench, version: int) -> None:
    """Copies size 8 into the tables of that format, as `bench.db`."""
    bench.db.unlink(missing_ok=True)
    with contextlib.closing(sqlite3.connect(bench.db, isolation_level=None)) as old:
        old.execute("ATTACH ? AS new", [str(bench.catalogue("8"))])
        for setting in "page_size", "auto_vacuum", "application_id":
            [value] = old.execute(f"PRAGMA new.{setting}").fetchone()
            old.execute(f"PRAGMA main.{setting} = {value}")
        for step in MIGRATIONS[:version]:
            old.executescript(step.read_text())
        old.execute(f"PRAGMA user_version = {version}")
        for table, in old.execute("SELECT name FROM sqlite_schema WHERE type = 'table' AND "
                                  "name NOT IN ('matrix_cells', 'sqlite_stat1')").fetchall():
            names = [column[1] for column in old.execute(f"PRAGMA main.table_info({table})")]
            values = ", ".join(names)
            if table == "tallies":
                values = ", ".join(names[:-1])
                source = f"{values}, sum(stored_rows) FROM new.tallies GROUP BY {values}"
            else:
                source = f"{values} FROM new.{table}"
            old.execute(f"INSERT INTO main.{table} SELECT {source}")
    # Otherwise the migration's commit would wait for the copy to reach the disk.
    timed("sync", bench.db)


def measure(bench: Bench) -> None:
    for version in range(1, len(MIGRATIONS)):
        write_in_format(bench, version)
        bench.report(f"`migrate` of size 8 from format {version}",
                     timed(bench.shadecatd, "--db", bench.db, "--log-level", "warning", "migrate",
                           "--threads", 2))
    bench.db.unlink()
