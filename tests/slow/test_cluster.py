"""The cluster scripts, under GNU parallel and under a private one-node Slurm on loopback."""

import getpass
import os
import re
import socket
import subprocess

from support.programs import DIGESTS, SHADECATD, SOURCE_DIR, ProgramTest, jobs, run, stats

SCRIPTS = SOURCE_DIR / "tools" / "cluster"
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
        self.work = self.folder / "with space"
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

    def submit(self, *work):
        """Returns the job number of the array."""
        return re.search(r"shards: job (\d+)", self.command(SCRIPTS / "with-slurm", *work))[1]

    def wait_for_slurm(self):
        self.wait_until(lambda: not self.command("squeue", "--noheader"))

    def test_gnu_parallel(self):
        self.command(SCRIPTS / "with-parallel", self.work, 6, "ingest", 7)
        self.assertEqual(stats(self.work / "shadecat.db")[7]["digest"], DIGESTS[7])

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
