"""What `export` writes. slow/test_consumers.py gives the same files to their real readers."""

import csv
import io
import json
import re
import sqlite3
import sys
from contextlib import closing

from support.programs import DATA_DIR, ProgramTest, shadecat, shadecatd, shared_catalogue

COMMENT_MARKERS = {"latex": "%", "gap": "#", "sage": "#", "maple": "#", "dot": "//"}
FORMATS = ["json", "jsonl", "csv", *COMMENT_MARKERS]
# Compiles, and fails at a row far enough in that some of the export is already written.
FAILS_LATE = "json(CASE WHEN position < 1000 THEN '1' ELSE 'not json' END)"


def export(*arguments, **options):
    return shadecat(shared_catalogue(), "export", *arguments, **options)


def envelope(*arguments):
    return json.loads(export(*arguments).stdout)


def times(matrix, vector):
    return [sum(a * x for a, x in zip(row, vector, strict=True)) for row in matrix]


def as_in_sql(value):
    if isinstance(value, list):
        return json.dumps(value, separators=(",", ":"))
    return int(value) if isinstance(value, bool) else value


class RecordTest(ProgramTest):
    def test_size_6_is_the_reference_list(self):
        lines = [" ".join(str(as_in_sql(record[field])) for field in (
            "key", "nullity", "is_shadow", "is_essential", "automorphisms", "is_self_opposite"))
            for record in envelope("--n", 6)["shades"]]
        self.assertEqual(lines, (DATA_DIR / "size6.txt").read_text().splitlines())

    def test_every_record_proves_itself(self):
        records = envelope()["shades"]
        self.assertEqual(len(records), 1447)
        values = {f"{letter}{k}": 1000 ** k for letter in "vc" for k in range(1, 22)}
        for record in records:
            a, zero = record["matrix"], [0] * record["n"]
            for formulas in [record["generic_vector"], *record["cartan"]]:
                self.assertEqual(times(a, eval(",".join(formulas) + ",", values)), zero)
            if record["is_shadow"]:
                self.assertEqual(times(a, record["witness"]), zero)
                self.assertGreater(min(record["witness"]), 0)
                self.assertIsNone(record["obstruction"])
            else:
                product = times(a, record["obstruction"])
                self.assertTrue(min(product) >= 0 and max(product) > 0, record["key"])
                self.assertIsNone(record["witness"])

    def test_records_agree_with_the_view(self):
        with closing(sqlite3.connect(shared_catalogue())) as database:
            database.row_factory = sqlite3.Row
            rows = database.execute("SELECT * FROM shades WHERE is_shadow ORDER BY n, key")
            for record, row in zip(envelope("--shadow")["shades"], rows, strict=True):
                del record["obstruction"]
                self.assertEqual({name: as_in_sql(value) for name, value in record.items()},
                                 {name: row[name] for name in record})

    def test_jsonl_and_csv_hold_the_same_records(self):
        records = envelope()["shades"]
        lines = export("--format", "jsonl").stdout.splitlines()
        self.assertEqual([json.loads(line) for line in lines], records)
        rows = csv.DictReader(io.StringIO(export("--format", "csv").stdout), strict=True)
        self.assertEqual(list(rows), [
            {name: "" if value is None else str(as_in_sql(value)) for name, value in record.items()}
            for record in records])


class CompletenessTest(ProgramTest):
    def test_the_envelope_names_the_filter(self):
        result = envelope("--n", "4-5", "--essential", "--no-connected", "--arrows", "3-5",
                          "--where", "rank > 0", "--limit", 99)
        self.assertTrue(result.pop("shades"))
        self.assertEqual(result, {
            "format_version": 1, "complete": True, "truncated": False, "sizes": [4, 5], "gaps": [],
            "filter": {"n": [4, 5], "essential": True, "connected": False, "where": "rank > 0",
                       "arrows": {"min": 3, "max": 5}, "limit": 99}})

    def test_a_limit_that_cuts_makes_the_list_incomplete(self):
        for selection in (["--essential"], ["--where", "is_essential"]):
            for limit in (1, 25, 26, 27, 2 ** 31):
                with self.subTest(selection=selection, limit=limit):
                    result = export("--n", 5, *selection, "--limit", limit)
                    answer = json.loads(result.stdout)
                    self.assertEqual(len(answer["shades"]), min(limit, 26))
                    self.assertEqual(answer["complete"], limit >= 26)
                    self.assertEqual(answer["truncated"], limit < 26)
                    self.assertEqual("--limit leaves out" in result.stderr, limit < 26)

    def test_a_missing_size_is_refused_or_declared(self):
        self.assertEqual(export("--n", "6-7", status=3).stdout, "")
        answer = envelope("--n", "6-7", "--allow-partial")
        self.assertEqual((answer["complete"], answer["truncated"]), (False, False))
        self.assertIn("ingest 7", answer["gaps"][0])

    def test_comments_state_the_filter_and_completeness(self):
        for name, marker in COMMENT_MARKERS.items():
            with self.subTest(name):
                whole = export("--n", 3, "--essential", "--format", name).stdout
                self.assertIn(f"{marker} Filter: --n 3 --essential\n{marker} Complete: yes", whole)
                self.assertIn("End of the list: 4 shades.", whole)
                for cause in (["--n", 3, "--limit", 2], ["--n", "3,7", "--allow-partial"]):
                    self.assertIn(f"{marker} Complete: NO", export(*cause, "--format", name).stdout)

    def test_a_lone_shard_has_no_labels(self):
        shadecatd(self.db, "ingest", 6, "--shard", "1/2")
        answer = json.loads(shadecat(self.db, "export", "--n", 6, "--allow-partial").stdout)
        self.assertFalse(answer["complete"])
        self.assertEqual({(r["label"], r["position"]) for r in answer["shades"]}, {(None, None)})

    def test_an_empty_answer_is_a_whole_one(self):
        answer = envelope("--n", 4, "--no-shadow")
        self.assertEqual((answer["complete"], answer["shades"]), (True, []))

    def test_an_export_cut_off_by_an_error_does_not_parse(self):
        cut = {name: export("--n", 6, "--where", FAILS_LATE, "--format", name, status=None)
               for name in FORMATS}
        for name, result in cut.items():
            with self.subTest(name):
                self.assertNotEqual(result.returncode, 0)
                self.assertGreater(len(result.stdout), 10000)
                self.assertNotIn("End of the list", result.stdout)
        self.assertRaises(ValueError, json.loads, cut["json"].stdout)
        self.assertRaises(ValueError, json.loads, cut["jsonl"].stdout.splitlines()[-1])
        rows = list(csv.reader(io.StringIO(cut["csv"].stdout)))
        self.assertLess(len(rows[-1]), len(rows[0]))
        self.assertRaises(SyntaxError, compile, cut["sage"].stdout, "cut.sage", "exec")
        self.assertEqual(cut["dot"].stdout.count("{"), cut["dot"].stdout.count("}") + 1)


class UsageTest(ProgramTest):
    def test_a_bad_where_fails_before_any_output(self):
        for name in FORMATS:
            with self.subTest(name):
                result = export("--n", 5, "--where", "colour = 1", "--format", name, status=2)
                self.assertEqual(result.stdout, "")
                self.assertRegex(result.stderr, r"\Ashadecat: .*colour.*\n\Z")

    def test_where_stays_text(self):
        where = "key <> '\nWORD\r\\WORD{\" é \u2028WORD' -- \\"
        self.assertEqual(envelope("--n", 3, "--where", where)["filter"]["where"], where)
        for name, marker in COMMENT_MARKERS.items():
            with self.subTest(name):
                text = export("--n", 3, "--where", where, "--format", name).stdout
                self.assertTrue(text.isascii())
                lines = [line for line in text.splitlines() if "WORD" in line]
                self.assertTrue(lines[0].startswith(marker + " Filter: "))
                self.assertFalse(lines[0].endswith("\\"))
                self.assertEqual(len(lines), 2 if name == "latex" else 1)
                self.assertFalse(any("\\WORD" in line for line in lines[1:]))

    def test_where_need_not_be_utf8(self):
        where = b"key <> '\xff'".decode(sys.getfilesystemencoding(), "surrogateescape")
        self.assertEqual(envelope("--n", 3, "--where", where)["filter"]["where"], "key <> '\ufffd'")

    def test_a_fragment_has_no_preamble(self):
        text = export("--n", 3, "--format", "latex", "--fragment").stdout
        self.assertNotRegex(text, r"documentclass|usepackage|\{document\}")
        self.assertEqual(re.findall(r"\((\d)\)\\quad", text), list("12345"))
        self.assertEqual(export("--fragment", status=2).stderr,
                         "shadecat: --fragment needs --format latex\n")

    def test_svg_is_not_for_lists(self):
        self.assertIn("--format takes json|", export("--format", "svg", status=2).stderr)
