"""shadecat publish and shadecat cite."""

import json
import re
import resource
import signal
import subprocess

from support.programs import (DIGESTS, SHADECAT, SOURCE_DIR, ProgramTest, run, shadecat, shadecatd,
                              shared_catalogue)

EXAMPLE = SOURCE_DIR / "docs" / "examples" / "essential.rules"
SIEVED = ["--n", "4-5", "--shadow", "--rules", EXAMPLE]


def ask(*arguments, **options):
    return shadecat(shared_catalogue("1-7"), *arguments, **options)


def tree(folder):
    return {str(path.relative_to(folder)): path.read_bytes() for path in folder.rglob("*") if path.is_file()}


class PublishTest(ProgramTest):
    def setUp(self):
        super().setUp()
        self.site = self.folder / "site"

    def load(self, name):
        return json.loads((self.site / name).read_text())

    def test_the_data_is_what_export_and_sieve_give(self):
        ask("publish", self.site, *SIEVED)
        files = tree(self.site)
        for name, kind in (("shades.json", "json"), ("shades.csv", "csv"), ("shades.tex", "latex")):
            self.assertEqual(files[name].decode(), ask("export", *SIEVED, "--format", kind).stdout)
        for name, kind in (("sieve.json", "json"), ("sieve.jsonl", "jsonl"), ("sieve.tex", "latex")):
            self.assertEqual(files[name].decode(),
                             ask("sieve", self.site / "rules.txt", *SIEVED[:3], "--format", kind).stdout)
        self.assertEqual(files["citation.bib"].decode(), ask("cite", *SIEVED).stdout)
        self.assertEqual(sum(name.startswith("shade/") for name in files), 12 + 65)
        checked = run("sha256sum", "--check", "--strict", "SHA256SUMS", cwd=self.site).stdout
        self.assertEqual({line.removesuffix(": OK") for line in checked.splitlines()},
                         set(files) - {"SHA256SUMS"})

    def test_the_same_question_gives_the_same_bytes_from_another_catalogue(self):
        ask("publish", self.site, *SIEVED, "--threads", 3)
        shadecatd(self.db, "ingest", "4-5")
        shadecat(self.db, "publish", self.folder / "other", *SIEVED, "--threads", 1)
        self.assertEqual(tree(self.site), tree(self.folder / "other"))

    def test_an_incomplete_answer_is_refused_or_marked(self):
        self.assert_refused(ask("publish", self.site, "--n", "3,8", status=3), "shadecatd ingest 8")
        self.assertEqual(list(self.folder.iterdir()), [])
        for cut in (["--n", "3,8", "--allow-partial"], [*SIEVED, "--limit", 5]):
            self.assertRegex(ask("publish", self.site, *cut).stderr, "partial|not complete")
            self.assertEqual(self.load("shades.json"), json.loads(ask("export", *cut).stdout))
            self.assertFalse(self.load("shades.json")["complete"])
            self.assertIn("incomplete", (self.site / "citation.bib").read_text())

    def test_too_many_shades_are_refused_with_a_way_out(self):
        self.assert_refused(ask("publish", self.site, "--n", 7, status=2), "at most 20,000 shades")
        few = ["--n", 7, "--rule", "arrow: a -> b"]
        self.assert_refused(ask("publish", self.site, *few, status=2), "--survivors-only")
        self.assertEqual(list(self.folder.iterdir()), [])
        ask("publish", self.site, *few, "--survivors-only")
        self.assertEqual([shade["arrows"] for shade in self.load("shades.json")["shades"]], [0])
        self.assertFalse((self.site / "sieve.json").exists())

    def test_a_subset_made_by_the_rules_gives_the_survivors_without_a_sieve(self):
        question = ["--shadow", "--rules", EXAMPLE]
        shadecatd(self.db, "ingest", 5, *question)
        result = shadecat(self.db, "publish", self.site, "--n", 5, *question)
        self.assertIn("the site has no sieve", result.stderr)
        export = self.load("shades.json")
        self.assertEqual((export["complete"], len(export["shades"])), (True, 26))

    def test_its_own_site_is_replaced_whole_even_through_a_link(self):
        self.site.mkdir()
        (self.folder / "link").symlink_to("site")
        ask("publish", self.site, "--n", 4)
        ask("publish", f"{self.folder}/link/", "--n", 3)
        self.assertEqual(sorted(path.name for path in self.folder.iterdir()), ["link", "site"])
        self.assertTrue((self.folder / "link").is_symlink())
        self.assertEqual(len(list((self.site / "shade").iterdir())), 5)

    def test_nothing_that_it_did_not_write_is_overwritten(self):
        def assert_kept(cause, target=self.site):
            before = tree(self.folder)
            self.assert_refused(ask("publish", target, "--n", 4, status=2), cause)
            self.assertEqual(tree(self.folder), before)

        ask("publish", self.site, "--n", 3)
        assert_kept("not a site that shadecat published", self.folder)
        assert_kept("it is not a folder", self.site / "index.html")
        assert_kept("No such file", self.folder / "missing" / "site")
        (self.site / "rules.txt").write_text("mine")
        self.assert_refused(ask("publish", self.site, *SIEVED, status=2), "'rules.txt', which shadecat")
        self.assertEqual((self.site / "rules.txt").read_text(), "mine")
        (self.site / "shade" / "notes.txt").write_text("mine")
        assert_kept("'shade/notes.txt', which shadecat did not write")
        (self.site / "shade" / "notes.txt").replace(self.site / "index.html")
        assert_kept("'index.html' was changed")

    def test_the_owners_files_stay_where_they_are(self):
        (self.site / ".git").mkdir(parents=True)
        theirs = {".git/HEAD": b"head", "CNAME": b"example.org", "README.md": b"mine"}
        for name, content in theirs.items():
            (self.site / name).write_bytes(content)
        ask("publish", self.site, *SIEVED)
        (self.site / "paper.pdf").write_bytes(b"%PDF")
        page = self.site / "index.html"
        page.write_bytes(page.read_bytes().replace(b"\n", b"\r\n"))
        ask("publish", ".", "--n", 3, cwd=self.site)
        ask("publish", self.folder / "fresh", "--n", 3)
        self.assertEqual(tree(self.site), {**tree(self.folder / "fresh"), **theirs, "paper.pdf": b"%PDF"})

    def test_the_first_page_opens_with_the_credits_and_the_mathematics(self):
        question = ["--n", 5, "--essential", "--connected", "--triangles", "1-3", "--title", "<b>Five</b>",
                    "--author", "Šťovíček, J.", "--author", "A & B", "--url", 'https://example.org/a b"']
        ask("publish", self.site, *question)
        page = (self.site / "index.html").read_text()
        places = [page.index(text) for text in (
            "<h1>&lt;b&gt;Five&lt;/b&gt;</h1>", "Šťovíček, J. and A &amp; B",
            'href="https://example.org/a%20b%22"', "The essential shadows of size 5",
            "Only connected quivers.", "The number of oriented triangles is from 1 to 3.",
            'id="list"', "SHA-256")]
        self.assertEqual(places, sorted(places))
        bibtex = (self.site / "citation.bib").read_text()
        self.assertEqual(bibtex, ask("cite", *question).stdout)
        self.assertIn(r"{{\v{S}}{\v{t}}ov{\'{\i}}{\v{c}}ek, J. and A {\&} B}", bibtex)
        for wrong, cause in ((["--url", "javascript:alert(1)"], "https://"),
                             (["--title", "a\nb"], "one line"), (["--author", " "], "--author is empty")):
            self.assert_refused(ask("publish", self.site, "--n", 3, *wrong, status=2), cause)

    def test_a_failed_write_or_a_signal_leaves_the_old_site_and_nothing_else(self):
        def limit_files():
            signal.signal(signal.SIGXFSZ, signal.SIG_IGN)
            resource.setrlimit(resource.RLIMIT_FSIZE, (50_000, 50_000))

        ask("publish", self.site, "--n", 3)
        before = tree(self.folder)
        result = ask("publish", self.site, "--n", 5, status=1, preexec_fn=limit_files, restore_signals=False)
        self.assert_refused(result, "File too large")
        process = self.start(SHADECAT, "--db", shared_catalogue("1-7"), "publish", self.site, "--n", 7,
                             "--shadow", stderr=subprocess.PIPE)
        self.wait_until(lambda: len(list(self.folder.iterdir())) == 2)
        process.terminate()
        self.assertIn("nothing was published", process.communicate()[1])
        self.assertEqual(list(self.folder.iterdir()), [self.site])
        self.assertEqual(tree(self.folder), before)


class CiteTest(ProgramTest):
    def test_it_gives_the_paper_the_version_the_question_and_the_digests(self):
        text = ask("cite", "--n", "6-7", "--essential").stdout
        version = run(SHADECAT, "--version").stdout.split()[1]
        for expected in ("2411.19682", f"shadecat {version}", "--n 6-7 --essential", "complete and has 6,477",
                         DIGESTS[6], DIGESTS[7]):
            self.assertIn(expected, text)
        self.assertEqual(len(re.findall("[0-9a-f]{64}", text)), 2)
        self.assertIn(f"\nversion: {version}\n", (SOURCE_DIR / "CITATION.cff").read_text())

    def test_it_cites_no_data_that_is_not_there(self):
        self.assert_refused(ask("cite", "--n", 8, status=3), "shadecatd ingest 8")
        self.assertIn("incomplete", ask("cite", "--n", "7-8", "--allow-partial").stdout)
        text = run(SHADECAT, "cite", cwd=self.folder, env={}).stdout
        self.assertEqual(re.findall(r"@misc\{(.*),", text), ["BialkowskiSkowyrski2024", "shadecat"])
