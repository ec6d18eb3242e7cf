"""Patterns, rules, the structure filters and subsets, through the verbs that read."""

import csv
import functools
import json
import os
import pty
import re
import shlex
import shutil
import subprocess

from support.programs import (DATA_DIR, SHADECAT, SHADECATD, SOURCE_DIR, ProgramTest, run, shadecat,
                              shadecatd, shared_catalogue, sql, stats)

RULES = SOURCE_DIR / "docs" / "examples" / "essential.rules"
LOOSE = "a -> b unless b -> c -> a unless b -> c -> d -> a"
NEW_FIELDS = ["is_mutation_finite", "is_block_decomposable", "triangulations", "is_separated_tame"]


def count(db, *filters):
    return int(shadecat(db, "count", *filters).stdout)


def exported(db, *filters):
    return json.loads(shadecat(db, "export", *filters).stdout)


def keys(db, *filters):
    return [record["key"] for record in exported(db, *filters)["shades"]]


@functools.cache
def finite_shades():
    """By key: blocks of any type, of II, IV and V, of II alone, and triangulations."""
    lines = (DATA_DIR / "mutation-finite.txt").read_text().splitlines()
    return {key: list(map(int, facts)) for key, _, *facts in map(str.split, lines)}


class WholeSizesTest(ProgramTest):
    def setUp(self):
        super().setUp()
        self.db = shared_catalogue("1-7")

    def test_counts_equal_the_reference(self):
        for line in (DATA_DIR / "patterns.jsonl").read_text().splitlines():
            entry = json.loads(line)
            for n, expected in entry["shadows"].items():
                self.assertEqual(count(self.db, "--n", n, "--shadow", "--contains", entry["pattern"]),
                                 expected, entry)
            self.assertEqual(count(self.db, "--n", 6, "--shadow", "--avoids", entry["pattern"]),
                             516 - entry["shadows"]["6"])

    def test_repeated_patterns_must_all_hold(self):
        def matching(*filters):
            return set(keys(self.db, "--n", 6, *filters))

        patterns = [("--contains", "a => b"), ("--contains", "a -> b -> c -> a"),
                    ("--avoids", LOOSE), ("--avoids", "out(a) = 4")]
        expected = set.intersection(*(matching(*pair) for pair in patterns))
        self.assertTrue(expected)
        self.assertEqual(matching(*sum(patterns, ())), expected)

    def test_a_key_a_label_and_a_file_are_the_same_pattern(self):
        (self.folder / "triangle.txt").write_text("x -> y, y -> z, z -> x\n")
        label = json.loads(shadecat(self.db, "show", "n3-bdb", "--format=json").stdout)["label"]
        for prefix in "", "full ":
            expected = count(self.db, "--n", 6, "--contains", prefix + "a -> b -> c -> a")
            for name in "n3-bdb", label, self.folder / "triangle.txt":
                self.assertEqual(count(self.db, "--n", 6, "--contains", f"{prefix}{name}"), expected)
        self.assertLess(expected, count(self.db, "--n", 6, "--contains", "n3-bdb"))

    def test_wrong_filters_get_one_line(self):
        (self.folder / "bad.rules").write_text("good: a => b\nbad: a -> \n")
        for arguments, cause in ((["--contains", "a -> b,, c"], "column 8"),
                                 (["--avoids", ""], "--avoids is empty"),
                                 (["--rules", self.folder / "bad.rules"], "bad.rules, line 2"),
                                 (["--rules", self.folder / "none.rules"], "none.rules"),
                                 (["--rules", RULES, "--rules", RULES], "two rules"),
                                 (["--blocks", "II,7"], "block types"),
                                 (["--triangulation", "--no-triangulation"], "exclude each other")):
            self.assert_refused(shadecat(self.db, "count", "--n", 5, *arguments, status=2), cause)

    def test_an_export_holds_the_rules_and_not_their_file(self):
        question = ["--n", 5, "--shadow", "--rules", RULES, "--contains", "S3.4", "--blocks", "v,ii"]
        answer = exported(self.db, *question)
        self.assertEqual(answer["filter"], {
            "n": [5], "shadow": True, "blocks": "II,V", "contains": ["n3-bdb"],
            "rules": [{"name": "PS4", "pattern": "a => b => c"},
                      {"name": "PS5", "pattern": "a => b -> c unless c -> a"}]})
        self.assertTrue(answer["complete"])
        for format in "latex", "gap", "sage", "maple", "dot":
            text = shadecat(self.db, "export", *question, "--format", format).stdout
            self.assertIn("Rule PS5: a => b -> c unless c -> a\n", text)
            self.assertNotIn(RULES.name, text)

    def test_a_limit_cuts_the_matches_and_not_the_search(self):
        matching = keys(self.db, "--n", 6, "--contains", "a => b => c")
        for limit in 5, len(matching):
            answer = exported(self.db, "--n", 6, "--contains", "a => b => c", "--limit", limit)
            self.assertEqual([record["key"] for record in answer["shades"]], matching[:limit])
            self.assertEqual(answer["complete"], limit == len(matching))

    def test_sql_and_where_have_functions_for_patterns(self):
        query = (f"select sum(contains(key, '{LOOSE}')) a, sum(avoids(key, '{LOOSE}')) b, "
                 "contains(null, 'a -> b') c, contains('n3-aea', 'S3.4') d "
                 "from shades where n = 6 and is_shadow")
        self.assertEqual(json.loads(shadecat(self.db, "sql", query, "--format", "json").stdout),
                         [{"a": 239, "b": 277, "c": None, "d": 1}])
        self.assertEqual(count(self.db, "--n", 5, "--shadow", "--where",
                               "contains(key, 'a => b') or avoids(key, 'a -> b')"), 47)
        for call, cause in (("contains('n3-aea', 'a ->')", "column 5"),
                            ("avoids('n3-x', 'a -> b')", "not a key")):
            result = shadecat(self.db, "sql", f"select {call}", status=2)
            self.assertEqual(result.stdout, "")
            self.assertIn(cause, result.stderr)

    def test_show_says_which_rules_strike_and_where(self):
        self.assertRegex(shadecat(self.db, "show", "S3.3", "--rules", RULES).stdout,
                         r"1 of 2 rules.\n.*PS4.*\n.*a = \d, b = \d, c = \d")
        record = json.loads(shadecat(self.db, "show", "S3.3", "--rules", RULES, "--format=json").stdout)
        [strike] = record["struck_by"]
        a, b, c = (strike["vertices"][name] - 1 for name in "abc")
        self.assertEqual([strike["sign"] * record["matrix"][i][j] for i, j in ((a, b), (b, c))], [2, 2])
        self.assert_refused(shadecat(self.db, "show", "S3.3", "--rules", RULES, "--format=csv",
                                     status=2), "--format text")

    def test_the_structure_filters_equal_the_reference(self):
        total = count(self.db)
        for column, flag in enumerate((["block-decomposable"], ["blocks", "II,IV,V"],
                                       ["blocks", "II"], ["triangulation"])):
            expected = [key for key, facts in finite_shades().items() if facts[column]]
            self.assertEqual(keys(self.db, f"--{flag[0]}", *flag[1:]), expected)
            self.assertEqual(count(self.db, f"--no-{flag[0]}", *flag[1:]), total - len(expected))
        records = exported(self.db, "--mutation-finite")["shades"]
        self.assertEqual([(record["key"], *map(record.get, NEW_FIELDS[:3])) for record in records],
                         [(key, True, bool(facts[0]), facts[3])
                          for key, facts in finite_shades().items()])
        self.assertEqual(list(records[0])[-5:], ["max_degree", *NEW_FIELDS])
        header = shadecat(self.db, "export", "--n", 1, "--format", "csv").stdout.splitlines()
        self.assertEqual(next(csv.reader(header)), list(records[0]))

    def test_stats_shows_the_structure_by_size(self):
        sizes = json.loads(shadecat(self.db, "stats", "--structure", "--format=json").stdout)["sizes"]
        self.assertEqual([list(size["structure"]["essential"].values()) for size in sizes[4:]],
                         [[19, 19, 11, 6], [61, 61, 26, 16], [165, 157, 54, 20]])
        self.assertRegex(shadecat(self.db, "stats", "--structure").stdout,
                         r"essential +7 +165 +157 +54 +20\n")

    def test_counting_by_structure_reads_no_row(self):
        db = shutil.copy(shared_catalogue(), self.folder)
        sql(db, "delete from shade_rows")
        self.assertEqual(count(db, "--n", 6, "--essential", "--triangulation"), 16)
        self.assertEqual(count(db, "--n", 6, "--essential", "--no-mutation-finite"), 223 - 61)

    def test_a_long_search_shows_progress_on_a_terminal(self):
        terminal, side = pty.openpty()
        self.addCleanup(os.close, terminal)
        costly = ", ".join(f"in({name}) = 0-4" for name in "abcdef") + " unless f -> g unless g -> f"
        self.start(SHADECAT, "--db", self.db, "count", "--n", 7, "--avoids",
                   costly + " unless in(g) = 0-4", stdout=subprocess.DEVNULL, stderr=side)
        os.close(side)
        shown = b""
        while b"shades/s" not in shown:
            shown += os.read(terminal, 200)
        self.assertRegex(shown, rb"searching \[[#.]+\] \d+%")


class CoverageTest(ProgramTest):
    def test_sql_and_where_say_what_the_file_covers(self):
        db = shared_catalogue()
        for arguments in (["sql", "select count(*) from shades where n=8"],
                          ["count", "--where", "n=8"]):
            result = shadecat(db, *arguments, "--log-level", "warning")
            self.assertRegex(result.stdout, r"\b0\n")
            self.assertRegex(result.stderr, "covers n = 1-6.* no other size")
        self.assertEqual(shadecat(db, "count", "--n", 5, "--where", "rank = 4").stderr, "")

    def test_show_takes_any_letter_case(self):
        shown = shadecat(shared_catalogue(), "show", "S5.83").stdout
        for name in "s5.83", "N5-BBBDBBCCBB":
            self.assertEqual(shadecat(shared_catalogue(), "show", name).stdout, shown)

    def test_a_label_of_size_9_is_not_worth_its_ingest(self):
        self.assert_refused(shadecat(shared_catalogue(), "show", "S9.5", status=3),
                            "takes terabytes, and a key needs no catalogue")

    def test_show_answers_from_a_key_that_is_not_stored(self):
        shadecatd(self.db, "ingest", 3)
        for record in exported(shared_catalogue(), "--n", 5, "--nullity", 3)["shades"][::4]:
            shown = shadecat(self.db, "show", record["key"], "--format", "json")
            self.assertEqual(json.loads(shown.stdout), record | {"label": None, "position": None})
        for n in 9, 12:
            key = f"n{n}-" + "c" * (n * (n - 1) // 2)
            record = json.loads(shadecat(self.db, "show", key, "--format", "json").stdout)
            self.assertEqual((record["label"], record["nullity"]), (None, n))
        self.assertIn(key, run(SHADECAT, "show", key, cwd=self.folder).stdout)
        self.assert_refused(shadecat(self.db, "show", "n13-" + "c" * 78, status=2), "identify")
        self.assert_refused(shadecat(self.db, "show", "n4-bbbbbb", status=2), "PS2")

    def test_a_lost_row_is_damage_and_not_an_answer(self):
        shutil.copy(shared_catalogue(), self.db)
        sql(self.db, "delete from shade_rows where key = 'n5-bbbdbbccbb'")
        for name in "S5.83", "n5-bbbdbbccbb":
            self.assert_refused(shadecat(self.db, "show", name, status=1), "damaged")

    def test_a_damaged_key_stops_a_search(self):
        for misspelt in "n5-bbbdbbccbz", "n5-bbbdbbccb":
            shutil.copy(shared_catalogue(), self.db)
            sql(self.db, "update shade_rows set key = ? where key = 'n5-bbbdbbccbb'", misspelt)
            self.assert_refused(shadecat(self.db, "count", "--n", 5, "--avoids", "a => b", status=1),
                                f"'{misspelt}' is damaged")

    def test_format_1_gives_whole_records_and_names_migrate_for_the_rest(self):
        shutil.copy(DATA_DIR / "format-1.db", self.db)
        self.db.chmod(0o444)
        before = self.files()
        for question in ["--n", "1-5"], ["--n", 6, "--essential", "--contains", LOOSE]:
            self.assertEqual(exported(self.db, *question), exported(shared_catalogue(), *question))
        for arguments in (["count", "--n", 5, "--mutation-finite"],
                          ["export", "--n", 5, "--no-blocks", "II", "--allow-partial"],
                          ["list", "--n", 5, "--where", "triangulations > 0"],
                          ["sql", "select s.is_mutation_finite from shades s"],
                          ["stats", "--structure"]):
            self.assert_refused(shadecat(self.db, *arguments, status=3), "shadecatd migrate")
        self.assertEqual(self.files(), before)


class SubsetTest(ProgramTest):
    def advice(self, *question):
        """The command that the refusal names, as words."""
        refusal = shadecat(self.db, "count", *question, status=3).stderr
        return shlex.split(re.search(r"'shadecatd (.*)' fills it", refusal)[1])

    def test_a_subset_answers_only_what_implies_its_filters(self):
        shadecatd(self.db, "ingest", 6, "--shadow", "--max-degree", 2)
        for question in (["--shadow", "--max-degree", 2], ["--essential", "--max-degree", 2],
                         ["--triangulation", "--max-degree", "2-4", "--avoids", "a => b"]):
            self.assertEqual(keys(self.db, *question), keys(shared_catalogue(), "--n", 6, *question))
        for question in ([], ["--shadow"], ["--shadow", "--max-degree", "0-2"], ["--max-degree", 2],
                         ["--max-degree", 2, "--where", "is_shadow"]):
            self.assert_refused(shadecat(self.db, "list", *question, status=3),
                                "holds only the subset --shadow --max-degree 2; 'shadecatd ingest 6")
        partial = exported(self.db, "--allow-partial")
        self.assertFalse(partial["complete"])
        self.assertEqual({record["label"] for record in partial["shades"]}, {None})
        self.assert_refused(shadecat(self.db, "show", "S6.1", status=3), "ingest 6")

    def test_stats_status_and_sql_say_what_a_subset_is(self):
        shadecatd(self.db, "ingest", 9, "--triangulation")
        size = stats(self.db)[9]
        self.assertEqual([size[name] for name in ("stored", "complete", "rows", "shades", "filters")],
                         ["subset", False, 133, None, "--triangulation"])
        for verb in "stats", "status":
            self.assertIn("133 shades: --triangulation", shadecat(self.db, verb).stdout)
        self.assertRegex(shadecat(self.db, "sql", "select 1").stderr, "9 is partial.*--triangulation")
        self.assertRegex(shadecat(self.db, "stats", "--structure").stdout,
                         r"essential +9 +\? +\? +\? +133")

    def test_the_command_that_a_refusal_names_makes_the_answer(self):
        shadecatd(self.db, "ingest", 3)
        rules = self.folder / "mine.rules"
        rules.write_text("Lemma 2's: a => b\n")
        for question, is_forced in ((["--triangulation", "--rules", rules], False),
                                    (["--triangulation"], False), (["--max-degree", "0-1"], True)):
            command = self.advice("--n", 10, *question)
            self.assertEqual("--force" in command, is_forced, command)
            run(SHADECATD, *command)
            self.assertGreater(count(self.db, "--n", 10, *question), 0)
        self.assertEqual(self.advice("--n", 9, "--essential")[:4], ["ingest", "9", "--only", "essential"])
        self.assert_refused(shadecat(self.db, "count", "--n", 11, status=3), "--max-degree 0-2")

    def test_size_12_is_listed_shown_and_exported(self):
        shadecatd(self.db, "ingest", 12, "--max-degree", "0-1")
        records = exported(self.db, "--max-degree", "0-1")["shades"]
        self.assertEqual(len(shadecat(self.db, "list", "--max-degree", "0-1").stdout.splitlines()),
                         len(records) + 1)
        for record in records[0], records[-1]:
            shown = shadecat(self.db, "show", record["key"], "--format", "json")
            self.assertEqual((json.loads(shown.stdout), shown.stderr), (record, ""))
