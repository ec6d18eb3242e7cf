"""The sieve at size 8, and what it and cite write, read by LaTeX and BibTeX."""

import json
import sys
import unicodedata

from support.programs import SOURCE_DIR, ProgramTest, run, shadecat, shadecatd, shared_catalogue

EXAMPLE = SOURCE_DIR / "docs" / "examples" / "essential.rules"
# Names that mean something to TeX or BibTeX, every form of term, and more rules than fit a page.
AWKWARD = EXAMPLE.read_text() + """\\input{x} $ % & _ ^^M ~ } @misc{ é α: full x_1' -> _ => 12, vertex(node)
[key]: n3-bdb, in(1) = 1-2, out(2) = 3 unless 1 => x2
""" + "".join(f"Lemma {k}.1 (b): in(a) = {k}\n" for k in range(60, 0, -1) if k != 1)


class PrintTest(ProgramTest):
    def ask(self, *arguments):
        return shadecat(shared_catalogue("1-6"), *arguments, input=AWKWARD, cwd=self.folder).stdout

    def compile(self, name):
        run("pdflatex", "-halt-on-error", "-interaction=nonstopmode", name, cwd=self.folder, errors="replace")
        return (self.folder / f"{name}.log").read_text(errors="replace")

    def test_the_appendix_compiles_whole_and_as_a_fragment(self):
        self.ask("sieve", "-", "--n", "1,5-6", "--shadow", "--format", "latex", "-o", "whole.tex")
        self.assertNotIn("Overfull", self.compile("whole"))
        self.ask("sieve", EXAMPLE, "--n", 5, "--format", "latex", "--fragment", "-o", "part.tex")
        (self.folder / "paper.tex").write_text(
            r"\documentclass{amsart}\usepackage{tikz}\begin{document}\input{part}\end{document}")
        self.assertNotIn("Overfull", self.compile("paper"))

    def test_names_print_as_typed_in_the_appendix_of_the_candidates(self):
        shadecatd(self.db, "ingest", "1-5", "--gabriel")
        names = ["Lemma 3 (Białkowski–Skowroński, Šťovíček)", "Dąbrowski, Đoković, Nguyễn, Ștefan, Erdős",
                 "Ω⁴ ≤ D̃₄ … § “x” « ß ø æ þ »"]
        rules = "".join(f"{name}: a -> a, out(a) >= {k}\n" for k, name in enumerate(names))
        shadecat(self.db, "sieve", "-", "--gabriel", "--format", "latex", "-o", self.folder / "q.tex",
                 input=rules)
        self.assertNotRegex(self.compile("q"), "Overfull|Missing character")
        printed = run("pdftotext", "q.pdf", "-", cwd=self.folder).stdout
        self.assertIn("the 59 candidates of sizes 1-5", printed)
        self.assertIn("kowski–Skowroński, Šťovı́ček)", unicodedata.normalize("NFC", printed))
        self.assertNotIn("U+", printed)

    def test_the_citations_go_through_bibtex_and_latex(self):
        (self.folder / "paper.tex").write_text(
            r"\documentclass{article}\begin{document}\nocite{*}\bibliographystyle{plain}"
            r"\bibliography{data}\end{document}")
        for question in (["--n", 6, "--essential"], ["--rules", "-", "--where", "key <> '}{@%\n'"],
                         ["--n", 3, "--title", "\\x{ 5% Łódź", "--author", "Šťovíček, Jan and A, B, C, D",
                          "--author", "Ęka }", "--url", "https://example.org/~a_b/%7E#c{"]):
            (self.folder / "data.bib").write_text(self.ask("cite", *question))
            self.compile("paper")
            self.assertNotIn("Warning", run("bibtex", "paper", cwd=self.folder).stdout)
            self.assertEqual((self.folder / "paper.bbl").read_text().count(r"\bibitem"), 2)
            self.compile("paper")


class LargeTest(ProgramTest):
    def test_the_example_leaves_the_essential_shadows_of_size_8(self):
        shadecatd(self.db, "ingest", 8, "--only", "shadows")
        for flag, counts in (("--essential", (576296, 576296)), ("--no-essential", (863925 - 576296, 0))):
            table = json.loads(
                shadecat(self.db, "sieve", EXAMPLE, "--n", 8, "--shadow", flag, "--format", "json").stdout)
            self.assertEqual((table["total"], table["survivors"]), counts)

    def test_the_script_accepts_all_shades_to_size_6_and_the_finite_ones_of_size_7(self):
        for question in (["--n", "1-6", "--rules", EXAMPLE], ["--n", 7, "--mutation-finite"]):
            shadecat(shared_catalogue("1-7"), "publish", self.folder / "site", *question)
            self.assertIn("All certificates hold", run(sys.executable, self.folder / "site/check.py").stdout)
