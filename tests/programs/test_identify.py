"""identify: what it says it read, its rules and weights, and --each."""

import csv
import io
import json
import shutil
import subprocess

from support.programs import (DATA_DIR, SHADECAT, SOURCE_DIR, ProgramTest, run, shadecat, shadecatd,
                              shared_catalogue, sql)

RULES = SOURCE_DIR / "docs" / "examples" / "essential.rules"
ZERO_7 = "n7-" + "c" * 21


def lines(result):
    return [json.loads(line) for line in result.stdout.splitlines()]


class IdentifyTest(ProgramTest):
    def identify(self, *arguments, **options):
        return run(SHADECAT, "identify", *arguments, cwd=self.folder, **options)

    def answer(self, text, *arguments):
        return json.loads(self.identify("--format", "json", *arguments, input=text).stdout)

    def test_the_answer_opens_with_what_was_read(self):
        text = r"\xymatrix{a \ar@/^/[r] \ar@/_/[r] & b \ar@(ur,dr)}"
        self.assertEqual(self.identify(input=text).stdout.splitlines()[:3],
                         ["Read as      an xymatrix, on 2 vertices",
                          "Vertices     1 = a, 2 = b",
                          "Arrows       a -> b (2 arrows), b -> b"])
        self.assertEqual(list(self.answer(text).items())[:4],
                         [("notation", "an xymatrix"), ("n", 2), ("vertex_names", ["a", "b"]),
                          ("arrows_read", [[1, 2, 2], [2, 2, 1]])])
        self.assertIsNone(self.answer("0 1\n1 0")["arrows_read"])

    def test_the_user_says_what_dashed_lines_are(self):
        text = r"\xymatrix{1 \ar[r] & 2 \ar@{-->}[r] & 3}"
        self.assert_refused(self.identify(input=text, status=2), "--dashed arrows")
        self.assertEqual(self.answer(text, "--dashed", "arrows")["arrows_read"], [[1, 2, 1], [2, 3, 1]])
        self.assertEqual(self.answer(text, "--dashed", "relations")["arrows_read"], [[1, 2, 1]])

    def test_rules_say_where_they_strike(self):
        struck = self.answer("x -> y, x -> y, y -> z, y -> z", "--rules", RULES)["struck_by"]
        self.assertEqual([(strike["rule"], strike["vertices"]) for strike in struck],
                         [("PS4", {"a": 1, "b": 2, "c": 3}), ("PS5", {"a": 1, "b": 2, "c": 3})])
        self.assertIn("a = x, b = y, c = z",
                      self.identify("--rules", RULES, input="x ⇉ y ⇉ z").stdout)
        self.assertEqual(self.answer("n3-bdb", "--rules", RULES)["struck_by"], [])
        self.assertIsNone(self.answer("0 1\n1 0", "--rules", RULES)["struck_by"])
        self.assertNotIn("struck_by", self.answer("n3-bdb"))

    def test_cartan_weights_give_the_matrix_back(self):
        weighted = 0
        for line in (DATA_DIR / "algebras.jsonl").read_text().splitlines():
            algebra = json.loads(line)
            (self.folder / "c.json").write_text(json.dumps(algebra["cartan"]))
            quiver = json.dumps({"n": len(algebra["cartan"]), "arrows": algebra["arrows"]})
            found = self.answer(quiver, "--cartan", "c.json")["cartan_weights"]
            if found is not None:
                weights = {f"m{k}": m for k, m in enumerate(found["weights"], 1)}
                cartan = [[eval(entry, weights) for entry in row] for row in found["cartan"]]
                self.assertEqual(cartan, algebra["cartan"])
                weighted += 1
        self.assertEqual(weighted, 7)

    def test_a_subset_gives_no_label(self):
        shadecatd(self.db, "ingest", "7", "--triangulation")
        [(key,)] = sql(self.db, "SELECT key FROM shades WHERE n = 7 LIMIT 1")
        answer = json.loads(shadecat(self.db, "identify", key, "--format", "json").stdout)
        self.assertEqual((answer["key"], answer["label"]), (key, None))
        shadecat(self.db, "identify", "S7.1", status=3)
        self.assertIn("only up to size 9", self.identify("n12-" + "c" * 66).stdout)

    def test_each_reads_every_export_back(self):
        db = shared_catalogue("1-5")
        labels = [label for label, in sql(db, "SELECT label FROM shades ORDER BY n, position")]
        commands = [["export", "--format", name]
                    for name in "json jsonl csv gap sage maple dot latex".split()]
        for command in *commands, ["list"]:
            with self.subTest(command):
                answers = lines(self.identify("--each", input=shadecat(db, *command).stdout))
                self.assertEqual([answer["label"] for answer in answers], labels)
                self.assertEqual({answer["sign"] for answer in answers}, {1})

    def test_each_gives_the_same_answers_as_one_at_a_time(self):
        items = ["&EO@S_SI", "n3-aea", "S4.2", "[[0, 1], [1, 0]]", "a -> b -> a", "&BP_"]
        answers = lines(self.identify("--each", input="\n\n".join(items)))
        self.assertEqual(answers, [{"index": k + 1, "line": 2 * k + 1, **self.answer(item)}
                                   for k, item in enumerate(items)])

    def test_a_bad_item_does_not_stop_the_rest(self):
        result = self.identify("--each", input=b"n3-bdb\nn3-b\xff\nn3-aea\n", status=2)
        first, bad, last = lines(result)
        self.assertEqual((first["label"], last["label"], last["index"]), ("S3.4", "S3.3", 3))
        self.assertEqual(list(bad), ["index", "line", "error"])
        self.assertIn(b"2 read, 1 refused; the first: ", result.stderr)
        self.identify("--each", input="S7.1\nn3-bdb\n", status=3)

    def test_csv_has_a_row_for_each_item_and_no_formula(self):
        text = '{"arrows": [["=1+1", "b"]]}\n=cmd()\nn3-aea\n'
        output = self.identify("--each", "--format", "csv", "--rules", RULES, input=text, status=2)
        named, bad, markov = csv.DictReader(io.StringIO(output.stdout))
        self.assertEqual(json.loads(named["vertex_names"]), ["=1+1", "b"])
        self.assertEqual((bad["index"], bad["key"]), ("2", ""))
        self.assertIn("line 2", bad["error"])
        self.assertEqual((markov["label"], markov["is_essential"], markov["ps4"], markov["error"]),
                         ("S3.3", "1", "0", ""))
        self.assertIn("PS4", markov["struck_by"])
        for cell in *named.values(), *bad.values():
            self.assertFalse(cell.startswith(("=", "+", "@")), cell)

    def test_each_answers_a_pipe_as_it_goes_and_lets_go_of_the_catalogue(self):
        shutil.copy(shared_catalogue("1-5"), self.db)
        process = self.start(SHADECAT, "--db", self.db, "identify", "--each",
                             stdin=subprocess.PIPE, stdout=subprocess.PIPE)

        def label():
            print(ZERO_7, file=process.stdin, flush=True)
            return json.loads(process.stdout.readline())["label"]

        self.assertIsNone(label())
        shadecatd(self.db, "ingest", "7")
        self.assertEqual(label(), "S7.361357")

    def test_options_that_do_not_go_together_are_refused(self):
        for arguments, cause in ((["--each", "--format", "text"], "jsonl or csv"),
                                 (["--format", "csv"], "--each"),
                                 (["--each", "--cartan", "[[1]]"], "one quiver"),
                                 (["--rules", "-"], "standard input"),
                                 (["--each", "missing.tex"], "cannot read")):
            self.assert_refused(self.identify(*arguments, input="n3-aea", status=2), cause)
