"""A site's scripts pass, and fail once any kind of certificate, or the list itself, is false."""

import csv
import hashlib
import json
import sys

from support.programs import ProgramTest, run, shadecat, shadecatd, shared_catalogue

RULES = "PS4: a => b => c\nPS5: a => b -> c unless c -> a\n"
# Every part of the language, each on its own: a later rule is matched too, to count its strikes.
ALL_FORMS = """key: n3-bdb, out(1) = 1 unless 1 => 2
full: full a->b->c, vertex(d)
full key:full n3-bda
degrees: in(a) = 1, out(a) = 3-4
loose: a -> b unless b -> c -> a unless b -> c -> d -> a
names: full -> in -> unless' => 1, in(in) = 1-2
"back: ward": full <- a <- b, in(a) >= 2, out(b) <= 2
exactly: exactly S5.83
"""


def first(items, field, is_wanted=bool):
    return next(item for item in items if is_wanted(item[field]))


def add_one(values):
    values[0] += 1


def swap(values):
    values[:2] = values[1::-1]


def triangulation(shades):
    return first(shades[::-1], "triangulations")["triangulations"][0]


def repeat_blocks(shades):
    """Two opposite copies of block I cancel, so only the rule about outlets is broken."""
    blocks = first(shades, "blocks")["blocks"]
    ends = blocks[0]["vertices"][:2]
    blocks += [{"type": "I", "vertices": ends}, {"type": "I", "vertices": ends[::-1]}]


def double_nullspace(shades):
    basis = shades[0]["nullspace"]
    basis[0] = [2 * entry for entry in basis[0]]


def widen_wild_part(shades):
    part = first(shades, "wild_part")["wild_part"]
    part.update({side: [1000 * entry + 1 for entry in vector] for side, vector in part.items()})


# The file, what is done to its shades or lines, and what the script must then say.
FORGERIES = [
    ("shades.json", lambda s: add_one(s[0]["matrix"][0]), "matrix is"),
    ("shades.json", lambda s: s[0].update(key="n4-bccccc"), "PS2 holds"),
    ("shades.json", lambda s: s[0].update(key="n4-aaeaaa"), "T2 and T3"),
    ("shades.json", lambda s: s[0].update(ps5=False), "ps5 is"),
    ("struck.json", lambda s: s[0].update(is_essential=True), "is_essential is"),
    ("shades.json", lambda s: s[0].update(triangles=9), "triangles is"),
    ("shades.json", lambda s: add_one(s[0]["nullspace"][0]), "nullspace"),
    ("shades.json", lambda s: s[0]["nullspace"].pop(), "nullspace"),
    ("shades.json", double_nullspace, "nullspace"),
    ("shades.json", lambda s: s[0]["generic_vector"].__setitem__(0, "9*v1"), "generic vector"),
    ("shades.json", lambda s: s[0]["cartan"][0].__setitem__(0, "9*c1"), "generic Cartan"),
    ("shades.json", lambda s: add_one(first(s, "witness")["witness"]), "the witness"),
    ("shades.json", lambda s: first(s, "witness").update(witness=[0] * 4), "the witness"),
    ("shades.json", lambda s: first(s, "witness").update(witness=None), "either a witness"),
    ("shades.json", lambda s: first(s, "obstruction").update(obstruction=[0] * 5), "the obstruction"),
    ("shades.json", lambda s: s[0].update(is_mutation_finite=not s[0]["is_mutation_finite"]), "certificates"),
    ("shades.json", lambda s: s.append(s[0]), "listed once"),
    ("shades.json", lambda s: s[0].update(label="S4.99"), "shades.csv"),
    ("certificates.json", lambda s: first(s, "mutation_sequence")["mutation_sequence"].clear(), "mutations"),
    ("certificates.json", lambda s: first(s, "blocks")["blocks"].pop(), "blocks add up"),
    ("certificates.json", repeat_blocks, "only at outlets"),
    ("certificates.json", lambda s: swap(triangulation(s)["f"]), "f permutes"),
    ("certificates.json", lambda s: add_one(triangulation(s)["arrows"][0]), "two arrows start"),
    ("certificates.json", lambda s: triangulation(s)["orbits"].pop(), "orbits are those"),
    ("certificates.json", lambda s: triangulation(s)["cartan"][0].__setitem__(0, "0"), "that of the orbits"),
    ("shades.json", lambda s: s[0].update(is_separated_tame=False), "is_separated_tame is"),
    ("certificates.json", lambda s: first(s, "wild_part")["wild_part"].update(u=[0] * 5), "form is negative"),
    ("certificates.json", widen_wild_part, "is minimal"),
    ("certificates.json", lambda s: first(s, "wild_part").update(wild_part=None, diagrams=[]), "make up"),
    ("certificates.json", lambda s: s[0]["diagrams"].pop(), "components make up"),
    ("certificates.json", lambda s: s[0]["diagrams"][0].update(type="E"), "has its type"),
    ("certificates.json", lambda s: s[0]["diagrams"][0].update(rank=9), "has its type"),
    ("sieve.jsonl", lambda s: s[0]["vertices"].update(a=s[0]["vertices"]["b"]), "its match"),
    ("sieve.jsonl", lambda s: s[0].update(sign=-s[0]["sign"]), "its match"),
    ("sieve.jsonl", lambda s: first(s, "rule", "PS4".__eq__).update(rule="PS5"), "first rule"),
    ("sieve.jsonl", lambda s: s.pop(), "first rule"),
    ("sieve.json", lambda table: table["rules"][1].update(strikes=1), "right counts"),
    ("sieve.json", lambda table: table["by_size"][0].update(survivors=1), "right counts"),
]


class SiteTest(ProgramTest):
    def check(self, status, script="check.py"):
        return run(sys.executable, "-I", "-S", "-O", self.site / script, status=status)

    def renew_checksums(self):
        sums = self.site / "SHA256SUMS"
        names = [line[66:] for line in sums.read_text().splitlines()]
        sums.write_text("".join(f"{hashlib.sha256((self.site / name).read_bytes()).hexdigest()}  {name}\n"
                                for name in names))

    def forge(self, name, change):
        path = self.site / name
        if name.endswith(".jsonl"):
            lines = [json.loads(line) for line in path.read_text().splitlines()]
            change(lines)
            path.write_text("".join(json.dumps(line) + "\n" for line in lines))
        else:
            content = json.loads(path.read_text())
            change(content.get("shades", content.get("quivers", content)))
            path.write_text(json.dumps(content))
        self.renew_checksums()

    def assert_each_fails(self, forgeries):
        for name, change, complaint in forgeries:
            with self.subTest(complaint):
                original = (self.site / name).read_bytes()
                self.forge(name, change)
                result = self.check(None)
                (self.site / name).write_bytes(original)
                self.assertEqual(result.returncode, 1)
                self.assertRegex(result.stderr, f"^FAILED: .*{complaint}")


class CheckTest(SiteTest):
    def publish(self, *question, rules=None):
        self.site = self.folder / "site"
        shadecat(shared_catalogue("3-6"), "publish", self.site, *question,
                 *(["--rules", "-"] if rules else []), input=rules or "")

    def test_it_passes_with_every_form_of_pattern_and_says_what_it_cannot_check(self):
        self.publish("--n", "3-5", "--contains", "a -> b", "--avoids", "full n3-aea", "--arrows", "1-9",
                     "--no-triangulation", rules=ALL_FORMS)
        self.assertIn("cannot check that no shade is missing", self.check(0).stdout)
        table = json.loads((self.site / "sieve.json").read_text())
        self.assertTrue(all(rule["strikes"] for rule in table["rules"]), table)

    def test_each_false_certificate_fails_even_with_new_checksums(self):
        self.publish("--n", "4-5", "--where", "n = 4 OR position % 6 = 0 OR NOT is_separated_tame",
                     rules=RULES)
        self.assertIn("All certificates hold", self.check(0).stdout)
        self.assert_each_fails(FORGERIES)

    def test_a_changed_page_a_changed_table_and_a_false_question_fail(self):
        self.publish("--n", 4, "--shadow")
        with open(self.site / "index.html", "a") as page:
            page.write(" ")
        self.assertIn("index.html is unchanged", self.check(1).stderr)
        with open(self.site / "shades.csv", "a", newline="") as table:
            csv.writer(table, lineterminator="\n").writerow(["n4-cccccc"])
        self.renew_checksums()
        self.assertIn("shades.csv", self.check(1).stderr)
        export = self.site / "shades.json"
        export.write_text(export.read_text().replace('"shadow":true', '"essential":true'))
        self.renew_checksums()
        self.assertIn("passes the filter essential", self.check(1).stderr)


LOOP_RULES = """loop: a -> a -> b -> a unless b -> b
spur: a -> b -> a, out(b) <= 1, in(a) >= 2
one: exactly Q4.1
both: full a => a
"""
CANDIDATE_FORGERIES = [
    ("quivers.json", lambda s: s[0].update(growth=[0] * s[0]["n"]), "its growth"),
    ("quivers.json", lambda s: add_one(s[-1]["growth"]), "its growth"),
    ("quivers.json", lambda s: s[0].update(loops=9), "loops is"),
    ("quivers.json", lambda s: s[0].update(shadow="n1-"), "shadow is"),
    ("struck.json", lambda s: add_one(s[0]["arrow_matrix"][0]), "arrow_matrix is"),
    ("quivers.json", lambda s: first(s, "pieces").update(is_glued=False, pieces=None), "is_glued is"),
    ("quivers.json", lambda s: s[0].update(label="Q4.99"), "quivers.csv"),
    ("certificates.json", lambda s: first(s, "pieces")["pieces"].pop(), "has its certificates"),
    ("certificates.json", lambda s: s[0]["diagrams"][0].update(rank=7), "has its type"),
    ("certificates.json", lambda s: s[0]["shadow"].update(triangles=9), "triangles is"),
    ("sieve.jsonl", lambda s: s.pop(), "first rule"),
]


class CandidatesTest(SiteTest):
    def setUp(self):
        super().setUp()
        self.site = self.folder / "site"
        shadecatd(self.db, "ingest", "1-4", "--gabriel")

    def ask(self, *arguments):
        return shadecat(self.db, *arguments, "--gabriel", input=LOOP_RULES).stdout

    def load(self, name):
        return json.loads((self.site / name).read_text())["quivers"]

    def test_the_data_is_what_the_verbs_give_and_each_false_certificate_fails(self):
        self.ask("publish", self.site, "--rules", "-")
        for name, verb in (("quivers.json", ["export", "--rules", "-"]),
                           ("citation.bib", ["cite", "--rules", "-"]),
                           ("sieve.jsonl", ["sieve", "-", "--format", "jsonl"]),
                           ("sieve.tex", ["sieve", "-", "--format", "latex"])):
            self.assertEqual((self.site / name).read_text(), self.ask(*verb))
        self.assertEqual(len(list((self.site / "shade").iterdir())), 1 + 2 + 8 + 14)
        self.assertIn("candidates listed", self.check(0).stdout)
        self.assert_each_fails(CANDIDATE_FORGERIES)

    def test_false_pieces_fail(self):
        self.ask("publish", self.site, "--n", 4)
        for name in ("quivers.json", "certificates.json"):
            self.forge(name, lambda s: first(s, "pieces")["pieces"].pop())
        self.assertIn("the pieces make up the quiver", self.check(1).stderr)

    def test_a_quiver_with_a_wild_tree_fails_both_scripts(self):
        self.ask("publish", self.site, "--n", 3)
        shadow = json.loads(shadecat(self.db, "explain", "n3-bdb", "--format", "json").stdout)
        r = next(lift["arrow_matrix"] for lift in shadow["lifts"] if lift["wild_tree"])
        growth = next(lift["growth"] for lift in shadow["lifts"] if lift["wild_tree"])
        key = "n3-bdb-" + "".join(str(min(r[i][j], r[j][i])) for i in range(3) for j in range(i, 3))
        diagrams = json.loads(shadecat(self.db, "identify", json.dumps(r), "--arrows", "--format", "json",
                                       status=None).stdout)["gabriel"]["diagrams"]
        for name in ("quivers.json", "certificates.json"):
            self.forge(name, lambda s: s.append({**s[-1], "key": key, "arrow_matrix": r, "growth": growth,
                                                 "diagrams": diagrams}))
        self.assertIn("it has no wild tree", self.check(1).stderr)
        self.assertIn(f"{key} is extra", self.check(1, "complete.py").stderr)

    def test_a_missing_quiver_is_found_under_filters_too(self):
        for question in ([], ["--glued", "--loops", "1-3", "--contains", "a -> b -> a", "--nullity", "1-3"]):
            self.ask("publish", self.site, *question)
            self.check(0)
            self.check(0, "complete.py")
            key = self.load("quivers.json")[-1]["key"]
            self.forge("quivers.json", list.pop)
            self.assertIn(key, self.check(1, "complete.py").stderr)

    def test_a_checkout_is_published_into_twice_and_its_clone_passes_with_any_line_ends(self):
        def git(*arguments):
            run("git", "-c", "user.name=A", "-c", "user.email=a@example.org", *arguments, cwd=self.folder)

        git("init", "site")
        (self.site / "CNAME").write_text("example.org\n")
        for question in (["--n", 3], ["--n", 4, "--rules", "-"]):
            self.ask("publish", self.site, *question)
            git("-C", "site", "add", "--all")
            git("-C", "site", "commit", "--message", "Publish")
        for crlf in ("false", "true"):
            self.site = self.folder / crlf
            git("clone", "--config", f"core.autocrlf={crlf}", "site", crlf)
            self.assertEqual(b"\r" in (self.site / "SHA256SUMS").read_bytes(), crlf == "true")
            self.assertIn("All certificates hold", self.check(0).stdout)
            self.assertIn("holds all 14 candidates", self.check(0, "complete.py").stdout)
            self.assertEqual(run("git", "status", "--short", cwd=self.site).stdout, "")
