"""Whatever stops an ingest, what is kept is sound and a restart ends in the same catalogue."""

import random
import resource
import signal
import time

from support.programs import (DIGESTS, ProgramTest, jobs, shadecat, shadecatd, sql, stats)


def limit():
    resource.setrlimit(resource.RLIMIT_FSIZE, (6_000_000, 6_000_000))


class CrashTest(ProgramTest):
    def check_honesty(self):
        """Whether the size is complete, after checking that it claims no more than it has."""
        if shadecat(self.db, "stats", status=None).returncode != 0:
            self.assertEqual(sql(self.db, "select * from sqlite_schema") if self.db.exists() else [],
                             [], "only a catalogue that was never made may fail to open")
            return False
        size = stats(self.db).get(7, {"complete": False, "rows": 0})
        answer = shadecat(self.db, "count", "--n", 7, status=0 if size["complete"] else 3)
        self.assertEqual(sql(self.db, "select count(*) from shades where n = 7"), [(size["rows"],)])
        if size["complete"]:
            self.assertEqual((size["rows"], size["digest"]), (361357, DIGESTS[7]))
        else:
            self.assertIn("ingest 7", answer.stderr)
        return size["complete"]

    def test_kill_9_at_seeded_moments(self):
        moments = random.Random(7)
        start = time.monotonic()
        shadecatd(self.folder / "undisturbed.db", "ingest", 7)
        duration = time.monotonic() - start
        kills = 0
        while kills < 30:
            self.db = self.folder / f"after-{kills}.db"
            while not self.check_honesty():
                worker = self.start_worker("ingest", 7, "--threads", moments.choice([1, 2, 3]))
                time.sleep(moments.uniform(0, 0.4) * duration)
                worker.kill()
                kills += worker.wait() == -signal.SIGKILL
            shadecatd(self.db, "ingest", 7)
            self.assertEqual(sql(self.db, "pragma journal_mode"), [("delete",)])
        self.assertIn("size 7: complete", shadecat(self.db, "verify").stdout)

    def test_a_killed_shard_is_readable_at_once_and_resumes(self):
        arguments = "ingest", 7, "--shard", "0/1", "--threads", 1
        worker = self.start_worker(*arguments)
        self.wait_until(lambda: jobs(self.db).get(1, {}).get("units_done"))
        worker.kill()
        worker.wait()
        self.assertFalse([name for name in self.files() if name.endswith(("-wal", "-shm"))])
        self.assertFalse(self.check_honesty())
        self.assertEqual(jobs(self.db)[1]["state"], "interrupted")
        self.assertIn("resuming", shadecatd(self.db, *arguments).stderr)
        self.assertTrue(self.check_honesty())

    def test_a_killed_census_resumes(self):
        worker = self.start_worker("census", 8, "--shard", "0/4", "--threads", 1)
        self.wait_until(lambda: jobs(self.db).get(1, {}).get("units_done"))
        worker.kill()
        worker.wait()
        self.assertIsNone(stats(self.db)[8]["shadows"])
        self.assertIn("resuming", shadecatd(self.db, "census", 8, "--shard", "0/4").stderr)
        straight = self.folder / "straight.db"
        shadecatd(straight, "census", 8, "--shard", "0/4")
        sums = "select running_state from build_parts"
        self.assertEqual(sql(self.db, sums), sql(straight, sums))

    def test_the_daemon_outlives_a_job_that_hits_a_file_size_limit(self):
        for n in 7, 3:
            shadecatd(self.db, "enqueue", n)
        daemon = self.start_worker("run", preexec_fn=limit)
        self.wait_until(lambda: daemon.poll() is not None or jobs(self.db)[2]["state"] == "done")
        self.assertIn("file size limit", jobs(self.db)[1]["message"])
        daemon.terminate()
        self.assertEqual(daemon.wait(), 0)
        self.assertIn("size 3: complete", shadecat(self.db, "verify").stdout)

    def test_a_file_size_limit_is_a_clear_error_and_loses_nothing(self):
        for options in [], ["--shard", "0/1"]:
            self.db = self.folder / f"{len(options)}.db"
            shadecatd(self.db, "ingest", 6)
            failed = shadecatd(self.db, "ingest", 7, *options, status=1, preexec_fn=limit)
            self.assertRegex(failed.stderr.splitlines()[-1], "file size limit.*resumes")
            self.assertFalse(self.check_honesty())
            report = shadecat(self.db, "verify").stdout
            self.assertIn("size 6: complete", report)
            self.assertIn("size 7: NOT complete", report)
            shadecatd(self.db, "ingest", 7, *options)
            self.assertTrue(self.check_honesty())
