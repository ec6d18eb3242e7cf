"""shadecat sieve, and the ways to give a pattern or a rule file."""

import json
import re
import signal
import subprocess

from support.programs import DATA_DIR, SHADECAT, SOURCE_DIR, ProgramTest, shadecat, shared_catalogue

EXAMPLE = SOURCE_DIR / "docs" / "examples" / "essential.rules"
REFERENCE = [json.loads(line) for line in (DATA_DIR / "patterns.jsonl").read_text().splitlines()]


def ask(*arguments, **options):
    return shadecat(shared_catalogue("1-7"), *arguments, **options)


def sieve(rules, *arguments):
    return json.loads(ask("sieve", "-", *arguments, "--format", "json", input=rules).stdout)


def json_lines(*arguments):
    return [json.loads(line) for line in ask(*arguments, "--format", "jsonl").stdout.splitlines()]


class SieveTest(ProgramTest):
    def test_the_counts_are_those_of_the_reference(self):
        rules = "".join(f"r{i}: {case['pattern']}\n" for i, case in enumerate(REFERENCE))
        table = sieve(rules, "--n", "5-7", "--shadow")
        self.assertTrue(table["complete"])
        self.assertEqual(table["total"], 65 + 516 + 14354)
        self.assertEqual([(rule["pattern"], rule["strikes"]) for rule in table["rules"]],
                         [(case["pattern"], sum(case["shadows"].values())) for case in REFERENCE])
        self.assertEqual([size["n"] for size in table["by_size"]], [5, 6, 7])
        for size in table["by_size"]:
            self.assertEqual([rule["strikes"] for rule in size["rules"]],
                             [case["shadows"][str(size["n"])] for case in REFERENCE])
            self.assertEqual(sum(rule["strikes_first"] for rule in size["rules"]) + size["survivors"],
                             size["total"])

    def test_the_example_strikes_exactly_the_shadows_that_are_not_essential(self):
        struck = json_lines("sieve", EXAMPLE, "--n", "4-7", "--shadow")
        records = json_lines("export", "--n", "4-7", "--shadow", "--no-essential")
        self.assertEqual([(line["key"], line["label"]) for line in struck],
                         [(record["key"], record["label"]) for record in records])
        for line, record in zip(struck, records):
            a, b, c = (line["vertices"][name] - 1 for name in "abc")
            matrix = [[line["sign"] * entry for entry in row] for row in record["matrix"]]
            self.assertEqual(line["rule"], "PS5" if record["ps4"] else "PS4")
            self.assertEqual((matrix[a][b], matrix[b][c]), (2, 1 if record["ps4"] else 2))
            self.assertTrue(line["rule"] == "PS4" or matrix[c][a] <= 0)

    def test_an_incomplete_sieve_is_refused_or_says_so(self):
        self.assert_refused(ask("sieve", EXAMPLE, "--n", 8, status=3), "shadecatd ingest 8")
        for cut in (["--n", "4,8", "--allow-partial"], ["--n", 4, "--limit", 11]):
            self.assertFalse(sieve("r: a => b", *cut)["complete"])
            self.assertIn("NOT complete", ask("sieve", EXAMPLE, *cut).stdout)
            self.assertIn("This sieve is incomplete",
                          ask("sieve", EXAMPLE, *cut, "--format", "latex", "--fragment").stdout)
        self.assertTrue(sieve("r: a => b", "--n", 4, "--limit", 12)["complete"])

    def test_a_costly_pattern_can_be_interrupted_and_leaves_no_file(self):
        rules = self.folder / "costly.rules"
        names = ", ".join(f"vertex({name})" for name in "abcdef")
        rules.write_text("".join(f"r{i}: {names} unless vertex(z)\n" for i in range(200)))
        process = self.start(SHADECAT, "--db", shared_catalogue("1-7"), "sieve", rules, "--n", 7,
                             "-o", self.folder / "out.txt", stderr=subprocess.DEVNULL,
                             preexec_fn=lambda: signal.signal(signal.SIGINT, signal.SIG_DFL))
        self.wait_until(lambda: len(self.files()) == 2)
        process.send_signal(signal.SIGINT)
        self.assertEqual(process.wait(), -signal.SIGINT)
        self.assertEqual(list(self.files()), ["costly.rules"])


class InputTest(ProgramTest):
    def count(self, pattern):
        return int(ask("count", "--n", 5, "--shadow", "--contains", pattern).stdout)

    def test_a_rule_file_is_read_however_it_was_saved(self):
        text = "# Lemmas\r\n\r\nSkowroński’s: a ⇒ b → c\u00a0unless c → a\r\nr: in(a) = 1, out(a) = 3–4"
        path = self.folder / "my rules.txt"
        for encoding in ("utf-8", "utf-8-sig", "utf-16", "utf-16-be", "utf-32"):
            path.write_bytes(text.encode(encoding))
            table = json.loads(ask("sieve", path, "--n", 5, "--shadow", "--format", "json").stdout)
            self.assertEqual([(rule["name"], rule["strikes"]) for rule in table["rules"]],
                             [("Skowroński's", 37), ("r", 4)], encoding)

    def test_a_wrong_rule_file_is_named_with_line_and_column(self):
        path = self.folder / "bad.rules"
        self.assert_refused(ask("sieve", path, status=2), "No such file")
        path.write_text("ok: a -> b\n\nbad: a -> b unless\n")
        self.assert_refused(ask("sieve", path, status=2), "bad.rules, line 3, column 19: expected the name")
        self.assert_refused(ask("sieve", "/dev/zero", status=2), "longer than 1 MiB")

    def test_a_rule_that_cannot_match_is_warned_of(self):
        result = ask("sieve", "-", "--n", 4, input="two-cycle: a -> b -> a\n")
        self.assertIn("'two-cycle' matches no quiver", result.stderr)
        self.assertIn("12 of 12 shades survive", result.stdout)

    def test_likely_slips_are_warned_of_wherever_a_rule_is_given_and_change_nothing(self):
        for pattern, doubt, same in (("a -> b, a -> b", "it repeats a -> b", "a -> b"),
                                     ("a => b -> c unless C -> A", "shares no vertex",
                                      "a => b -> c unless d -> e, in(a) >= 0")):
            for way in (["--rules", "-"], ["--rule", f"r: {pattern}"], ["--avoids", pattern]):
                result, quiet = (ask("count", "--n", 5, *words, input=f"r: {pattern}")
                                 for words in (way, ["--avoids", same]))
                self.assertIn(doubt, result.stderr)
                self.assertEqual((quiet.stdout, quiet.stderr), (result.stdout, ""))

    def test_names_stay_text_unless_they_are_said_to_be_latex(self):
        rules = '"$\\Omega$: Białkowski–Erdős": a –> b'
        for verb in (["sieve", "-", "--format", "latex"], ["export", "--rules", "-", "--format", "latex"],
                     ["cite", "--rules", "-"]):
            text, source = (re.sub("(?m)^%.*", "", ask(*verb, "--n", 3, *option, input=rules).stdout)
                            for option in ([], ["--latex-names"]))
            self.assertIn(r"Bia{\l}kowski{--}Erd{\H{o}}s", text)
            self.assertNotIn(r"\Omega", text)
            self.assertIn(r"{$\Omega$: Bia{\l}kowski", source)
            broken = ask(*verb, "--n", 3, "--latex-names", input="}{: a -> b", status=2)
            self.assert_refused(broken, "unpaired")

    def test_a_key_a_label_a_matrix_and_a_file_serve_as_patterns(self):
        path = self.folder / "triangle.csv"
        path.write_text("0,1,-1\n-1,0,1\n1,-1,0\n")
        for triangle in ("n3-bdb", "S3.4", "[[0,1,-1],[-1,0,1],[1,-1,0]]", path):
            self.assertEqual(self.count(triangle), 48)
            self.assertEqual(self.count(f"full {triangle}"),
                             self.count("a -> b -> c -> a unless a => b unless b => c unless c => a"))
        self.assertLess(self.count("full n3-bdb"), 48)
        self.assert_refused(ask("count", "--contains", "missing.csv", status=2), "nor is there a file")
