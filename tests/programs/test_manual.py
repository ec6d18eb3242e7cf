"""The manual's sessions print what they show, and its links lead somewhere."""

import os
import re
import shutil

from support.programs import BUILD_DIR, SOURCE_DIR, ProgramTest, run, shadecatd

DOCS = SOURCE_DIR / "docs"


def anchors_of(page):
    headings = re.findall(r"^#+ (.*)", page.read_text(), re.M)
    return {re.sub(r"[^\w -]", "", heading).lower().replace(" ", "-") for heading in headings}


class ManualTest(ProgramTest):
    def type_in(self, page):
        blocks = re.findall(r"```console\n(.*?)```", (DOCS / page).read_text(), re.S)
        steps = re.findall(r"^\$ (.*)\n((?:[^$].*\n|\n)*)", "".join(blocks), re.M)
        self.assertGreater(len(steps), 5)
        environment = {**os.environ, "PATH": f"{BUILD_DIR}:{os.environ['PATH']}"}
        environment.pop("SHADECAT_DB", None)
        for command, shown in steps:
            result = run("sh", "-c", command, cwd=self.folder, env=environment)
            # A slow machine may report its progress.
            log = re.sub(r".*\d%, .* left.*\n", "", result.stderr)
            self.assertEqual(log + result.stdout, shown, command)
        self.assertIn(r"\begin{tabular}", (self.folder / "appendix.tex").read_text())

    def test_the_walk_through(self):
        self.type_in("walkthrough.md")

    def test_the_sieve(self):
        shutil.copytree(DOCS / "examples", self.folder / "docs" / "examples")
        shadecatd(self.folder / "shadecat.db", "ingest", 6)
        shadecatd(self.folder / "shadecat.db", "ingest", 5, "--gabriel")
        self.type_in("sieve.md")

    def test_each_link_has_its_page_and_heading(self):
        for page in SOURCE_DIR / "README.md", *DOCS.glob("*.md"):
            for name, anchor in re.findall(r"\]\((?!https?:)([^)#]*)#?([^)]*)\)", page.read_text()):
                with self.subTest(page=page.name, link=f"{name}#{anchor}"):
                    target = page.parent / name if name else page
                    self.assertTrue(target.exists())
                    self.assertTrue(not anchor or anchor in anchors_of(target))

    def test_the_readme_names_each_page(self):
        named = set(re.findall(r"\]\(docs/([^)#]*\.md)", (SOURCE_DIR / "README.md").read_text()))
        self.assertEqual(named, {page.name for page in DOCS.glob("*.md")})
