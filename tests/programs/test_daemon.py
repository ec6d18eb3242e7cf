"""The queue and the daemon. Size 8 serves as a job that lasts; none of it is waited for."""

import signal

from support.programs import DIGESTS, ProgramTest, jobs, shadecat, shadecatd, sql, stats


class DaemonTest(ProgramTest):
    def enqueue(self, *arguments):
        return int(shadecatd(self.db, "enqueue", *arguments).stdout)

    def wait_for(self, job, state):
        self.wait_until(lambda: jobs(self.db)[job]["state"] == state)

    def start_long_job(self):
        job = self.enqueue(8, "--only", "essential")
        daemon = self.start_worker("run", "--threads", 1)
        self.wait_until(lambda: jobs(self.db)[job]["units_done"])
        return daemon, job

    def test_enqueue_and_cancel_work_while_it_runs(self):
        daemon, long_job = self.start_long_job()
        self.assertIsInstance(jobs(self.db)[long_job]["seconds_left"], int)
        self.assertRegex(shadecat(self.db, "status").stdout,
                         r"ingest 8 --only essential +running +\d+% +\d")
        unwanted, wanted, census = self.enqueue(5), self.enqueue(6), self.enqueue(7, "--census")
        self.assertEqual(self.enqueue(6), wanted)
        shadecatd(self.db, "cancel", unwanted)
        shadecatd(self.db, "cancel", long_job)
        self.wait_for(census, "done")
        self.assertEqual([job["state"] for job in jobs(self.db).values()],
                         ["cancelled", "cancelled", "done", "done"])
        sizes = stats(self.db)
        self.assertEqual((list(sizes), sizes[6]["digest"], sizes[7]["shadows"]),
                         ([6, 7, 8], DIGESTS[6], 14354))
        self.assertFalse(sizes[8]["finished"])
        self.assert_refused(shadecatd(self.db, "cancel", wanted, status=2), "already ended")
        self.assert_refused(shadecatd(self.db, "cancel", 99, status=2), "no job 99")

        self.wait_until(lambda: sql(self.db, "pragma journal_mode") == [("delete",)])
        self.wait_for(self.enqueue(4), "done")
        self.assertIsNone(daemon.poll())

    def test_a_signal_stops_it_and_the_next_daemon_goes_on(self):
        done = 0
        job = self.enqueue(8, "--only", "essential")
        for stop in signal.SIGTERM, signal.SIGINT:
            daemon = self.start_worker("run", "--threads", 1)
            self.wait_until(lambda: jobs(self.db)[job]["units_done"] > done)
            daemon.send_signal(stop)
            self.assertEqual(daemon.wait(), 0)
            self.assertEqual(f"resuming at unit {done} " in daemon.stderr.read(), done > 0)
            self.assertEqual(jobs(self.db)[job]["state"], "queued")
            self.assertEqual(list(self.files()), ["test.db"])
            done = jobs(self.db)[job]["units_done"]
        self.assertIn("size 8: NOT complete", shadecat(self.db, "verify").stdout)

    def test_an_interrupted_ingest_does_not_exit_0(self):
        worker = self.start_worker("ingest", 8)
        self.wait_until(lambda: jobs(self.db).get(1, {}).get("units_done"))
        worker.terminate()
        self.assertEqual(worker.wait(), 1)
        self.assertIn("the same command resumes", worker.stderr.read())

    def test_a_second_worker_is_refused_but_a_dead_one_blocks_nobody(self):
        daemon, job = self.start_long_job()
        for arguments in ["run"], ["ingest", 3], ["migrate"]:
            self.assert_refused(shadecatd(self.db, *arguments, status=1), "another worker")
        daemon.kill()
        daemon.wait()
        self.assertEqual(jobs(self.db)[job]["state"], "interrupted")
        shadecatd(self.db, "ingest", 3)
        self.assertTrue(stats(self.db)[3]["complete"])

    def test_a_failed_job_keeps_its_reason_and_the_rest_go_on(self):
        self.enqueue(6, "--shard", "0/2")
        clashing, last = self.enqueue(6, "--shard", "1/3"), self.enqueue(5)
        self.start_worker("run")
        self.wait_for(last, "done")
        self.assertEqual(jobs(self.db)[clashing]["state"], "failed")
        self.assertIn("does not go with the shards", shadecat(self.db, "status").stdout)
