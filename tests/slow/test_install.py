"""The installed programs work with no checkout. Nothing is installed outside a temporary folder."""

import configparser
import json
import os
import re
import shlex
import shutil
import signal
import time

from support.programs import BUILD_DIR, SOURCE_DIR, ProgramTest, run


class InstallTest(ProgramTest):
    def check_installation(self, prefix):
        options = {"cwd": self.folder, "env": {"PATH": f"{prefix}/bin:/usr/bin:/bin"}}
        run("shadecatd", "ingest", 6, **options)
        self.assertEqual(run("shadecat", "count", "--n", 6, **options).stdout, "1290\n")
        answer = json.loads(run("shadecat", "export", "--n", 6, "--essential", **options).stdout)
        self.assertEqual(len(answer["shades"]), 223)
        share = prefix / "share"
        rules = share / "doc/shadecat/docs/examples/essential.rules"
        sieve = run("shadecat", "sieve", rules, "--n", 6, "--shadow", "--format=json", **options)
        self.assertEqual(json.loads(sieve.stdout)["survivors"], 223)
        markov = json.loads(run("shadecat", "explain", "n3-aea", "--format=json", **options).stdout)
        self.assertEqual(markov["mutation_class_size"], 1)
        run("shadecat", "publish", "site", "--n", 6, "--triangulation", **options)
        run("python3", "site/check.py", **options)
        for program in ("shadecat", "shadecatd"):
            page = run("man", "--warnings", "-M", share / "man", program, **options)
            self.assertEqual(page.stderr, "")
            self.assertIn("SHADECAT_DB", page.stdout)
            run("shellcheck", share / "bash-completion" / "completions" / program)
        for source, installed in (("schema", "shadecat/schema"), ("docs", "doc/shadecat/docs"),
                                  ("tools/cluster", "shadecat/cluster")):
            self.assertEqual({path.name for path in (share / installed).glob("*")},
                             {path.name for path in (SOURCE_DIR / source).glob("*")})


class PackageTest(InstallTest):
    def setUp(self):
        super().setUp()
        run("cpack", "--config", BUILD_DIR / "CPackConfig.cmake", "-B", self.folder / "package")
        (self.package,) = (self.folder / "package").glob("shadecat_*.deb")
        self.root = self.folder / "root"
        run("dpkg-deb", "--extract", self.package, self.root)
        self.unit = self.root / "usr/lib/systemd/system/shadecatd.service"

    def test_the_unpacked_package_works(self):
        self.check_installation(self.root / "usr")

    def test_it_depends_on_every_library_that_the_programs_load(self):
        depends = run("dpkg-deb", "--field", self.package, "Depends").stdout
        named = set(re.findall(r"(?:^|[,|] )([^ ,\n]+)", depends))
        dynamic = run("readelf", "--dynamic", *(self.root / "usr/bin").iterdir()).stdout
        libraries = set(re.findall(r"NEEDED.*\[(.*)\]", dynamic))
        self.assertIn("libsqlite3.so.0", libraries)
        for library in libraries:
            owners = re.findall(r"^([^:]+):", run("dpkg", "--search", f"*/{library}").stdout, re.M)
            aliases = run("dpkg-query", "--show", "--showformat=${Provides} ", *owners).stdout
            self.assertTrue(named.intersection(owners + re.split("[, ]+", aliases)), library)

    def test_installing_adds_the_user_and_enables_nothing(self):
        run("dpkg-deb", "--control", self.package, self.folder / "control")
        (self.root / "etc").mkdir()
        as_root = [] if os.geteuid() == 0 else ["fakeroot"]
        run(*as_root, self.folder / "control" / "postinst", "configure",
            env={**os.environ, "DPKG_ROOT": str(self.root)})
        self.assertRegex((self.root / "etc/passwd").read_text(), r"(?m)^shadecat:")
        self.assertEqual([path for path in self.root.rglob("*") if path.is_symlink()], [])

    def test_systemd_accepts_the_unit(self):
        # Outside an installation, systemd cannot find the program by its bare name.
        self.unit.write_text(self.unit.read_text().replace(
            "ExecStart=", f"ExecStart={self.root}/usr/bin/"))
        result = run("systemd-analyze", "verify", "--man=no", self.unit)
        self.assertNotIn("shadecatd.service", result.stderr)

    def test_the_unit_s_command_serves_other_users_and_stops_on_sigterm(self):
        unit = configparser.ConfigParser()
        unit.read(self.unit)
        service = unit["Service"]
        state = self.folder / "state"
        state.mkdir(int(service["StateDirectoryMode"], 8))
        self.folder.chmod(0o755)
        owner, reader = ("daemon", "nobody") if os.geteuid() == 0 else (None, None)
        if owner:
            shutil.chown(state, owner)
        options = {"cwd": "/", "env": {"PATH": f"{self.root}/usr/bin",
                                       "SHADECAT_DB": str(state / "shadecat.db")}}
        daemon = self.start(*shlex.split(service["ExecStart"]), user=owner,
                            umask=int(service["UMask"], 8), **options)

        def wait_until_readable(*query):
            deadline = time.monotonic() + 60
            while (result := run("shadecat", *query, status=None, user=reader, **options)).returncode:
                self.assertLess(time.monotonic(), deadline, result.stderr)
                time.sleep(0.05)
            return result.stdout

        wait_until_readable("status")
        run("shadecatd", "enqueue", 6, user=owner, **options)
        self.assertEqual(wait_until_readable("count", "--n", 6), "1290\n")
        daemon.send_signal(signal.SIGTERM)
        self.assertEqual(daemon.wait(60), 0)
        self.assertEqual(run("shadecat", "count", "--n", 6, user=reader, **options).stdout, "1290\n")


class CloneTest(InstallTest):
    def test_a_clone_installs_once_it_is_built_as_by_quickstart(self):
        clone, prefix = self.folder / "clone", self.folder / "prefix"
        run("git", "clone", SOURCE_DIR.as_uri(), clone)
        run(clone / "tools/build", clone / "build", "programs", timeout=3000)
        run("cmake", "--install", clone / "build", "--prefix", prefix)
        shutil.rmtree(clone)
        self.check_installation(prefix)
