"""The script for Slurm, under a private one-node Slurm on loopback."""

import getpass
import os
import re
import socket
import subprocess

from support.programs import (DIGESTS, SHADECATD, SOURCE_DIR, ProgramTest, jobs, run, shadecat,
                              stats)

SCRIPTS = SOURCE_DIR / "tools" / "cluster"
RULES = SOURCE_DIR / "docs/examples/essential.rules"
CONFIGURATION = """
ClusterName=test
SlurmctldHost=localhost(127.0.0.1)
SlurmctldPort={ports[0]}
SlurmdPort={ports[1]}
CommunicationParameters=NoCtldInAddrAny,NoInAddrAny
SlurmUser={user}
SlurmdUser={user}
AuthInfo=socket={folder}/munge.socket,cred_expire=5
StateSaveLocation={folder}/state
SlurmdSpoolDir={folder}/spool
SlurmctldPidFile={folder}/slurmctld.pid
SlurmdPidFile={folder}/slurmd.pid
ProctrackType=proctrack/linuxproc
TaskPlugin=task/none
MpiDefault=none
MailProg=/bin/true
SelectType=select/cons_tres
SelectTypeParameters=CR_CPU
SchedulerParameters=batch_sched_delay=0,sched_interval=1
SlurmdParameters=config_overrides
NodeName=localhost NodeAddr=127.0.0.1 CPUs=2
PartitionName=main Nodes=localhost Default=YES State=UP
"""


def free_port():
    with socket.create_server(("127.0.0.1", 0)) as listener:
        return listener.getsockname()[1]


class ClusterTest(ProgramTest):
    def setUp(self):
        super().setUp()
        self.work = self.folder / "with space, {1} and %j"
        self.environment = {**os.environ, "SHADECATD": str(SHADECATD), "HOME": str(self.folder),
                            "SLURM_CONF": str(self.folder / "slurm.conf")}

    def command(self, *words, **options):
        return run(*words, env=self.environment, **options).stdout

    def start_daemon(self, *command):
        daemon = self.start(*command, env=self.environment, stderr=subprocess.DEVNULL)
        self.addCleanup(daemon.wait, 60)
        self.addCleanup(daemon.terminate)

    def start_slurm(self):
        folder = self.folder
        folder.chmod(0o755)
        (folder / "slurm.conf").write_text(CONFIGURATION.format(
            folder=folder, user=getpass.getuser(), ports=[free_port(), free_port()]))
        run("/usr/sbin/mungekey", "--keyfile", folder / "munge.key")
        self.start_daemon("/usr/sbin/munged", "--foreground", "--force", *(
            f"--{name}={folder}/munge.{name.removesuffix('-file')}"
            for name in ("socket", "key-file", "pid-file", "seed-file")))
        self.wait_until((folder / "munge.socket").exists)
        self.start_daemon("/usr/sbin/slurmctld", "-D")
        self.start_daemon("/usr/sbin/slurmd", "-D", "-N", "localhost")
        self.wait_until(lambda: self.command("sinfo", "-ho", "%t", status=None) == "idle\n")
        self.addCleanup(self.command, "scancel", "--me")

    def submit(self, *work, **options):
        """Returns the job number of the array."""
        said = self.command(SCRIPTS / "with-slurm", *work, **options)
        return re.search(r"shards: job (\d+)", said)[1]

    def wait_for_slurm(self):
        self.wait_until(lambda: not self.command("squeue", "--noheader"))

    def program_that(self, rule):
        """A shadecatd whose tasks follow a line of shell first."""
        program = self.folder / "shadecatd"
        program.write_text(f'#!/bin/sh\n[ "$1" = merge ] || {rule}\nexec "{SHADECATD}" "$@"\n')
        program.chmod(0o755)
        self.environment["SHADECATD"] = str(program)

    def test_slurm_takes_a_subset(self):
        self.start_slurm()
        self.submit(self.work.name, 2, "ingest", 7, "--shadow", "--rules", "-", cwd=self.folder,
                    input=RULES.read_text())
        self.wait_for_slurm()
        self.assertEqual(shadecat(self.work / "shadecat.db", "count", "--n", 7, "--shadow",
                                  "--rules", RULES).stdout, "6254\n")
        self.assertIn("complete,", (self.work / "merge.log").read_text())

    def test_slurm_does_not_take_an_earlier_size_for_the_one_wanted(self):
        self.start_slurm()
        self.submit(self.work, 2, "ingest", 5)
        self.wait_for_slurm()
        (self.work / "merge.log").unlink()
        self.program_that("exit 1")
        self.submit(self.work, 2, "ingest", 6)
        self.wait_for_slurm()
        log = (self.work / "merge.log").read_text()
        self.assertNotIn("complete,", log)
        self.assertIn("ingest 6", log)
        self.assertIn("ExitCode=3:0", self.command("scontrol", "show", "job"))

    def test_slurm_merges_its_array_and_a_requeued_task_resumes(self):
        self.start_slurm()
        self.submit(self.work, 4, "ingest", 7)
        self.wait_for_slurm()
        self.assertEqual(stats(self.work / "shadecat.db")[7]["digest"], DIGESTS[7])

        work = self.folder / "requeued"
        task = self.submit(work, 2, "ingest", 8, "--only", "essential") + "_0"
        self.wait_until(lambda: jobs(work / "shard-0.db").get(1, {}).get("units_done"))
        self.command("scontrol", "requeue", task)
        self.wait_for_slurm()
        self.assertIn("resuming at unit", (work / "shard-0.log").read_text())
        size = stats(work / "shadecat.db")[8]
        self.assertEqual((size["finished"], size["rows"]), (True, 576296))
