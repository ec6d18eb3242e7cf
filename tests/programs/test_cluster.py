"""The cluster scripts, under GNU parallel and under a stand-in for Slurm's sbatch."""

import os
import shutil

from support.programs import DIGESTS, SHADECATD, SOURCE_DIR, ProgramTest, run, shadecatd, sql, stats

RULES = SOURCE_DIR / "docs/examples/essential.rules"
# Runs each job at once, as a node would: in another directory, and with no input or descriptor.
SBATCH = """#!/usr/bin/env python3
import argparse, os, subprocess
parser = argparse.ArgumentParser()
for name in "chdir", "array", "output", "job-name", "cpus-per-task", "dependency":
    parser.add_argument("--" + name)
parser.add_argument("script", nargs=argparse.REMAINDER)
job = parser.parse_known_args()[0]
for task in range(int((job.array or "0-0").split("-")[1]) + 1):
    subprocess.run(["bash", *job.script], cwd=job.chdir, stdin=subprocess.DEVNULL, stdout=2,
                   env={**os.environ, "SLURM_ARRAY_TASK_ID": str(task)})
print(1)
"""


class EitherScript:
    """What holds for both."""

    def setUp(self):
        super().setUp()
        self.work = "-it's {1} {.} $HOME"
        self.result = self.folder / self.work / "shadecat.db"
        self.add_program("sbatch", SBATCH)
        (self.folder / "bin/shadecatd").symlink_to(SHADECATD)
        self.environment = {
            **os.environ, "HOME": str(self.folder), "PATH": f"{self.folder}/bin:/usr/bin:/bin",
            "SHADECATD": "bin/shadecatd", "PARALLEL": "--workdir /"}

    def add_program(self, name, text):
        path = self.folder / "bin" / name
        path.parent.mkdir(exist_ok=True)
        path.write_text(text)
        path.chmod(0o755)

    def follow_first(self, line):
        """From now on the shards run this line of shell before shadecatd."""
        self.add_program("wrapped", f'#!/bin/sh\n[ "$1" != ingest ] || {line}\n"{SHADECATD}" "$@"\n')
        self.environment["SHADECATD"] = "wrapped"

    def launch(self, *words, **options):
        return run(SOURCE_DIR / "tools/cluster" / self.script, self.work, *words, cwd=self.folder,
                   env=self.environment, **options)

    def assert_holds(self, *filters):
        """What a plain ingest stores, under the same name."""
        shadecatd(self.db, "ingest", 5, *filters)
        expected, found = (sql(db, "select filters, stored_rows, digest from sizes")
                           for db in (self.db, self.result))
        self.assertEqual(found, expected)
        self.assertLess(0, found[0][1])
        shutil.rmtree(self.result.parent)

    def test_a_size_and_then_a_census_in_one_folder(self):
        self.launch(3, "ingest", 6)
        self.launch(2, "census", 5)
        self.assertEqual(stats(self.result)[6]["digest"], DIGESTS[6])
        self.assertEqual(stats(self.result)[5]["shadows"], 65)

    def test_candidates_of_a_range_with_an_en_dash(self):
        self.launch(3, "ingest", "4–5", "--gabriel")
        shadecatd(self.db, "ingest", "4-5", "--gabriel")
        digests = "select n, digest from gabriel_sizes where is_complete order by n"
        self.assertEqual(len(sql(self.result, digests)), 2)
        self.assertEqual(sql(self.result, digests), sql(self.db, digests))

    def test_a_rule_arrives_as_it_was_written(self):
        rule = "r{1}{.}: a => b -> c  # it's {}, {#} or {= exit 1 =}; $(false) ::: x\n"
        self.launch(2, "ingest", 5, "--rule", rule)
        self.assert_holds("--rule", rule)

    def test_rules_come_from_standard_input_or_a_relative_path(self):
        shutil.copy(RULES, self.folder / "my {1}.rules")
        for words in ["--rules", "-"], ["--rules=/dev/stdin"], ["--rules", "my {1}.rules"]:
            self.launch(2, "ingest", 5, *words, input=RULES.read_text())
            self.assert_holds("--rules", RULES)

    def test_a_quiver_comes_from_standard_input_and_a_label_is_no_file(self):
        (self.folder / "S3.3").write_text("[[0,1],[-1,0]]")
        self.launch(2, "ingest", 5, "--contains", "full -", "--avoids", "S3.3",
                    input="[[0,1],[-1,0]]")
        self.assert_holds("--contains", "full [[0,1],[-1,0]]", "--avoids", "S3.3")

    def test_a_usage_error_is_told_once_and_starts_nothing(self):
        for words, cause in (([3, "ingest", 5, "--esential"], "--esential"),
                             ([3, "ingest", 5, "--rules", "none.rules"], "none.rules"),
                             ([1, "ingest", 5, "--db", "x.db"], "--db"),
                             ([3, "census", 5, "--essential"], "census stores none"),
                             ([3, "ingest", 13], "past the limit"),
                             ([10 ** 6, "ingest", 5], "at most 100,000"),
                             ([0, "ingest", 5], "usage")):
            self.assert_refused(self.launch(*words, status=2), cause)
            self.assertFalse(self.result.parent.exists())
        self.environment["SHADECATD"] = "missing"
        self.assert_refused(self.launch(2, "ingest", 5, status=2), "SHADECATD")


class SlurmTest(EitherScript, ProgramTest):
    script = "with-slurm"


class ParallelTest(EitherScript, ProgramTest):
    script = "with-parallel"

    def test_the_status_is_not_the_number_of_failures(self):
        for count, line, status in (2, "exit 1", 1), (3, "kill -9 $$", 1), (3, "exit 2", 2):
            self.follow_first(line)
            self.launch(count, "ingest", 5, status=status)
        self.environment["PARALLEL"] = "--no-such-option"
        self.launch(2, "ingest", 5, status=2)

    def test_an_earlier_size_is_not_taken_for_the_one_wanted(self):
        self.launch(2, "ingest", 5)
        self.follow_first("exit 0")
        self.launch(2, "ingest", 6, status=3)
