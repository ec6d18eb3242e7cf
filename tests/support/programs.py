"""Runs the built programs the way a user does."""

import atexit
import functools
import json
import os
import shutil
import subprocess
import tempfile
import unittest
from pathlib import Path

SOURCE_DIR = Path(__file__).resolve().parents[2]
DATA_DIR = SOURCE_DIR / "tests" / "data"
BUILD_DIR = Path(os.environ.get("SHADECAT_BUILD_DIR", SOURCE_DIR / "build")).resolve()
SHADECAT = BUILD_DIR / "shadecat"
SHADECATD = BUILD_DIR / "shadecatd"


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


def stats(db):
    """What `stats` says, by size."""
    sizes = json.loads(shadecat(db, "stats", "--format", "json").stdout)["sizes"]
    return {size["n"]: size for size in sizes}


@functools.cache
def shared_catalogue(sizes="1-6"):
    """A catalogue made once per test file. Copy it before changing it."""
    folder = tempfile.mkdtemp(prefix="shadecat-")
    atexit.register(shutil.rmtree, folder)
    db = Path(folder) / "shared.db"
    shadecatd(db, "ingest", sizes)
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
