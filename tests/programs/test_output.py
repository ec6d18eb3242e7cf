"""Where the data goes: -o, pipes and full disks."""

import json
import os
import resource
import shutil
import signal
import stat
import subprocess
import time

from support.programs import SHADECAT, ProgramTest, run, shadecat, shared_catalogue

# Slow enough for a signal to arrive in the middle of the export.
SLOW = ("(WITH RECURSIVE c(i) AS (SELECT position UNION ALL SELECT i + 1 FROM c WHERE i < 200000)"
        " SELECT count(*) FROM c) > 0")


class OutputTest(ProgramTest):
    def setUp(self):
        super().setUp()
        self.out = self.folder / "out.json"
        self.command = [SHADECAT, "--db", shared_catalogue()]

    def export(self, *arguments, **options):
        return run(*self.command, "export", "--n", 6, *arguments, **options)

    def assert_whole(self, text):
        self.assertEqual(len(json.loads(text)["shades"]), 1290)

    def assert_only_the_old_file(self):
        self.assertEqual(list(self.folder.iterdir()), [self.out])
        self.assertEqual(self.out.read_text(), "old")

    def test_a_new_file_obeys_the_umask(self):
        self.assertEqual(self.export("-o", "out.json", cwd=self.folder, umask=0o027).stdout, "")
        self.assert_whole(self.out.read_text())
        self.assertEqual(stat.S_IMODE(self.out.stat().st_mode), 0o640)
        self.assertEqual(list(self.folder.iterdir()), [self.out])

    def test_a_replaced_file_keeps_its_mode(self):
        self.out.touch(0o600)
        self.export("-o", self.out)
        self.assert_whole(self.out.read_text())
        self.assertEqual(stat.S_IMODE(self.out.stat().st_mode), 0o600)

    def test_a_write_protected_file_is_refused(self):
        program = shutil.copy(SHADECAT, self.folder)
        shutil.copy(shared_catalogue(), self.db)
        self.out.write_text("old")
        self.out.chmod(0o444)
        self.folder.chmod(0o777)
        result = run(program, "--db", self.db, "show", "S3.3", "-o", self.out, status=2,
                     user="nobody" if os.geteuid() == 0 else None)
        self.assertIn("out.json: Permission denied", result.stderr)
        self.assertEqual(self.out.read_text(), "old")

    def test_an_error_leaves_the_old_file(self):
        self.out.write_text("old")
        self.export("--where", "nonsense(", "-o", self.out, status=2)
        self.assert_only_the_old_file()
        result = self.export("-o", self.out, status=1, preexec_fn=lambda: resource.setrlimit(
            resource.RLIMIT_FSIZE, (100000, 100000)))
        self.assertEqual(result.stderr, f"shadecat: cannot write {self.out}: File too large\n")
        self.assert_only_the_old_file()

    def test_a_signal_leaves_the_old_file(self):
        self.out.write_text("old")
        for number in (signal.SIGINT, signal.SIGTERM, signal.SIGHUP):
            with self.subTest(number):
                process = self.start(*self.command, "export", "--n", 6, "--where", SLOW,
                                     "-o", self.out,
                                     preexec_fn=lambda: signal.signal(number, signal.SIG_DFL))
                while len(list(self.folder.iterdir())) < 2:
                    self.assertIsNone(process.poll())
                    time.sleep(0.01)
                process.send_signal(number)
                self.assertEqual(process.wait(), -number)
                self.assert_only_the_old_file()

    def test_a_symbolic_link_is_followed_and_kept(self):
        link = self.folder / "link.json"
        link.symlink_to("out.json")
        for _ in ("dangling", "existing"):
            self.export("-o", link)
            self.assertTrue(link.is_symlink())
            self.assert_whole(self.out.read_text())

    def test_a_pipe_is_written_directly(self):
        os.mkfifo(self.out)
        process = self.start(*self.command, "export", "--n", 6, "-o", self.out)
        self.assert_whole(self.out.read_text())
        self.assertEqual(process.wait(), 0)
        self.assertTrue(self.out.is_fifo())

    def test_standard_output_by_name_appends(self):
        for name in ("-", "/dev/stdout", "/dev/fd/1"):
            self.out.write_text("old")
            with self.out.open("a") as file:
                process = self.start(*self.command, "export", "--n", 6, "-o", name, stdout=file)
            self.assertEqual(process.wait(), 0)
            self.assertEqual(self.out.read_text()[:3], "old")
            self.assert_whole(self.out.read_text()[3:])

    def test_the_catalogue_is_never_overwritten(self):
        shutil.copy(shared_catalogue(), self.db)
        (self.folder / "soft").symlink_to(self.db)
        (self.folder / "hard").hardlink_to(self.db)
        for name in ("test.db", "./soft", "hard", "test.db-wal", "test.db-journal"):
            with self.subTest(name):
                result = shadecat(self.db, "export", "--n", 3, "-o", name, cwd=self.folder, status=2)
                self.assertIn("the catalogue being read", result.stderr)
        self.assertEqual(self.db.read_bytes(), shared_catalogue().read_bytes())
        self.assertEqual(len(list(self.folder.iterdir())), 3)

    def test_an_impossible_path_gets_one_line(self):
        (self.folder / "loop").symlink_to("loop")
        for name, cause in (("no/such.json", "No such file"), (".", "Is a directory"),
                            ("loop", "symbolic links"), ("", "needs a file name")):
            with self.subTest(name):
                result = self.export("-o", name, cwd=self.folder, status=2)
                self.assertRegex(result.stderr, rf"\Ashadecat: .*{cause}.*\n\Z")

    def test_a_name_that_suggests_another_format_gets_a_hint(self):
        self.assertIn("add --format csv", self.export("-o", self.folder / "out.csv").stderr)
        self.assertEqual(self.export("-o", self.out).stderr, "")

    def test_a_full_disk_is_an_error(self):
        for verb in (["list", "--n", 3], ["export", "--n", 6], ["show", "S3.3"]):
            with self.subTest(verb[0]), open("/dev/full", "w") as full:
                process = self.start(*self.command, *verb, stdout=full, stderr=subprocess.PIPE)
                self.assertEqual(process.stderr.read(),
                                 "shadecat: cannot write the output: No space left on device\n")
                self.assertEqual(process.wait(), 1)

    def test_a_reader_that_leaves_ends_it_quietly(self):
        for verb in ("list", "export"):
            with self.subTest(verb):
                process = self.start(*self.command, verb, "--n", "1-6",
                                     stdout=subprocess.PIPE, stderr=subprocess.PIPE)
                process.stdout.readline()
                process.stdout.close()
                self.assertEqual(process.stderr.read(), "")
                self.assertEqual(process.wait(), -signal.SIGPIPE)
