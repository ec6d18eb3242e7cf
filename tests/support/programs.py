"""Runs the built programs the way a user does."""

import atexit
import contextlib
import functools
import json
import os
import re
import shutil
import sqlite3
import subprocess
import tempfile
import time
import unittest
from pathlib import Path

SOURCE_DIR = Path(__file__).resolve().parents[2]
DATA_DIR = SOURCE_DIR / "tests" / "data"
BUILD_DIR = Path(os.environ.get("SHADECAT_BUILD_DIR", SOURCE_DIR / "build")).resolve()
SHADECAT = BUILD_DIR / "shadecat"
SHADECATD = BUILD_DIR / "shadecatd"

# Digests are promised never to change.
DIGESTS = {
    6: "89ba0c6c06d3012f88372a063b778ecbb8e1d7759a2e8421df182724d63df724",
    7: "ad44bafd91d6b406cf7f78908bd60257ac2a52d305b8f3848eff4c4a33497bb9",
}
CANDIDATE_DIGESTS = {9: "2d4bce488ebb5a57c08f4f74c341fb3506e4bcfb3dd14fd7d7c98cf65ab1990f"}


def run(*command, status=0, **options):
    """Runs a command to its end and insists on its exit status (None accepts any)."""
    options.setdefault("timeout", 600)
    if "input" not in options:
        options.setdefault("stdin", subprocess.DEVNULL)
    result = subprocess.run([str(word) for word in command], capture_output=True,
                            text=not isinstance(options.get("input"), bytes), **options)
    if status is not None and result.returncode != status:
        raise AssertionError(f"{command} exited {result.returncode}, not {status}:\n"
                             f"{result.stdout[-2000:]}{result.stderr[-2000:]}")
    return result


def shadecat(db, *arguments, **options):
    return run(SHADECAT, "--db", db, *arguments, **options)


def shadecatd(db, *arguments, **options):
    return run(SHADECATD, "--db", db, *arguments, **options)


def verbs_of(program):
    """As the help lists them, in the layout of any CLI11."""
    listed = re.split("Subcommands:|SUBCOMMANDS:|Examples:", run(program, "--help").stdout)[1]
    return re.findall(r"^  ([a-z]+) ", listed, re.M)


def stats(db):
    """What `stats` says, by size."""
    sizes = json.loads(shadecat(db, "stats", "--format", "json").stdout)["sizes"]
    return {size["n"]: size for size in sizes}


def jobs(db):
    """What `status` says of the jobs, by number; nothing while there is no catalogue yet."""
    result = shadecat(db, "status", "--format", "json", status=None)
    listed = json.loads(result.stdout)["jobs"] if result.returncode == 0 else []
    return {job["id"]: job for job in listed}


def sql(db, statement, *parameters):
    """Runs one statement in a stock SQLite, commits, and returns the rows."""
    with contextlib.closing(sqlite3.connect(db, timeout=600)) as connection, connection:
        return connection.execute(statement, parameters).fetchall()


@functools.cache
def shared_catalogue(sizes="1-6", gabriel=None):
    """A catalogue made once per test file. Copy it before changing it."""
    folder = tempfile.mkdtemp(prefix="shadecat-")
    atexit.register(shutil.rmtree, folder)
    db = Path(folder) / "shared.db"
    if sizes:
        shadecatd(db, "ingest", sizes)
    if gabriel:
        shadecatd(db, "ingest", gabriel, "--gabriel")
    return db


class ProgramTest(unittest.TestCase):
    """Gives each test an empty folder, `self.folder`, and a catalogue path in it, `self.db`."""

    def setUp(self):
        self.folder = Path(tempfile.mkdtemp(prefix="shadecat-"))
        self.addCleanup(shutil.rmtree, self.folder)
        self.db = self.folder / "test.db"

    def start(self, *command, **options):
        """Starts a process that is ended with the test."""
        process = subprocess.Popen([str(word) for word in command], text=True, **options)
        self.addCleanup(process.__exit__, None, None, None)
        self.addCleanup(process.kill)
        return process

    def start_worker(self, *arguments, **options):
        """Starts shadecatd on `self.db`, with its log in `.stderr`."""
        return self.start(SHADECATD, "--db", self.db, *arguments, stderr=subprocess.PIPE, **options)

    def wait_until(self, condition):
        """Returns the condition's first true value. The deadline only keeps a hang from lasting."""
        deadline = time.monotonic() + 600
        while not (value := condition()):
            self.assertLess(time.monotonic(), deadline, "waited in vain")
            time.sleep(0.005)
        return value

    def files(self):
        """The content of each file in the folder, by name."""
        return {path.name: path.read_bytes() for path in self.folder.iterdir() if path.is_file()}

    def assert_refused(self, result, cause):
        self.assertEqual(result.stdout, "")
        self.assertEqual(result.stderr.count("\n"), 1, result.stderr)
        self.assertIn(cause, result.stderr)
