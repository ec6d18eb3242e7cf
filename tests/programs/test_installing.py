"""`cmake --install`, from a build of no more than the programs."""

from support.programs import BUILD_DIR, ProgramTest, run


class InstallingTest(ProgramTest):
    def test_the_programs_come_with_their_manuals_and_scripts(self):
        run("cmake", "--install", BUILD_DIR, "--prefix", self.folder)
        share = self.folder / "share"
        for program in "shadecat", "shadecatd":
            for kind, file in (("man", f"man/man1/{program}.1"),
                               ("bash-completion", f"bash-completion/completions/{program}")):
                self.assertEqual((share / file).read_text(),
                                 run(self.folder / "bin" / program, "--generate", kind).stdout)
        for script in "with-parallel", "with-slurm":
            self.assertIn("usage", run(share / "shadecat/cluster" / script, status=2).stderr)
