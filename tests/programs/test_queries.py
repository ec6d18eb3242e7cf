"""stats, count, sql and the views, and what they say when they cannot answer."""

import csv
import json
import os
import re
import shutil

from support.programs import (DATA_DIR, DIGESTS, SHADECAT, SOURCE_DIR, ProgramTest, run, shadecat,
                              shadecatd, shared_catalogue, sql, stats)


class QueryTest(ProgramTest):
    def setUp(self):
        super().setUp()
        shutil.copy(shared_catalogue(), self.db)

    def count(self, *filters):
        return int(shadecat(self.db, "count", *filters).stdout)

    def test_stats_gives_the_paper_s_table(self):
        self.assertEqual([(size["shades"], size["shadows"], size["essential"], size["complete"])
                          for size in stats(self.db).values()],
                         [(1, 1, 1, True), (1, 1, 1, True), (5, 5, 4, True), (12, 12, 7, True),
                          (138, 65, 26, True), (1290, 516, 223, True)])
        self.assertRegex(shadecat(self.db, "stats").stdout, r"6 +1,290 +516 +223 +complete")

    def test_the_stock_shell_lists_size_6_as_the_reference_does(self):
        listed = run("sqlite3", "-separator", " ", self.db,
                     "select key, nullity, is_shadow, is_essential, automorphisms, "
                     "is_self_opposite from shades where n = 6 order by position").stdout
        self.assertEqual(listed, (DATA_DIR / "size6.txt").read_text())

    def test_the_views_hold_the_exported_records(self):
        records = json.loads(shadecat(self.db, "export").stdout)["shades"]
        names = [column[1] for column in sql(self.db, "pragma table_info(shades)")]
        self.assertEqual(set(records[0]) - set(names), {"obstruction"})
        rows = sql(self.db, "select * from shades order by n, key")
        for record, row in zip(records, rows, strict=True):
            for name, value in zip(names, row):
                expected = None if name == "cartan" and not record["is_shadow"] else record[name]
                self.assertEqual(json.loads(value) if isinstance(expected, list) else value,
                                 expected, (record["key"], name))
        self.assertEqual(set(sql(self.db, "select * from quiver_arrows")),
                         {(record["key"], i, j, entry) for record in records
                          for i, row in enumerate(record["matrix"], 1)
                          for j, entry in enumerate(row, 1) if entry > 0})

    def test_every_filter_counts_what_sql_counts(self):
        cases = {"--n 3,5-6": "n in (3, 5, 6)", "--n 06": "n = 6"}
        for flag in "shadow", "essential", "connected", "self-opposite", "ps4", "ps5":
            column = flag if flag.startswith("ps") else "is_" + flag.replace("-", "_")
            cases |= {f"--{flag}": column, f"--no-{flag}": f"not {column}"}
        for field in "nullity", "arrows", "double-arrows", "triangles", "max-degree":
            column = field.replace("-", "_")
            cases |= {f"--{field} 3": f"{column} = 3",
                      f"--ps4 --{field} 2-4": f"ps4 and {column} between 2 and 4"}
        for filters, condition in cases.items():
            [(expected,)] = sql(self.db, f"select count(*) from shades where {condition}")
            self.assertEqual(self.count(*filters.split()), expected, filters)
            self.assertEqual(self.count("--where", condition), expected, condition)
        self.assertEqual(self.count("--n", 6, "--limit", 10), 10)

    def test_a_missing_size_is_never_answered_with_0(self):
        for verb in "count", "list", "export":
            self.assert_refused(shadecat(self.db, verb, "--n", "6-7", status=3),
                                f"shadecatd ingest 7 --db {self.db}")
        self.assert_refused(shadecat(self.db, "show", "S7.1", status=3), "ingest 7")
        partial = shadecat(self.db, "count", "--n", "6-7", "--allow-partial")
        self.assertEqual(partial.stdout, "1290\n")
        self.assertIn("partial", partial.stderr)
        self.assertIn("1-6", shadecat(self.db, "count").stderr)

    def test_the_catalogue_is_chosen_before_or_after_the_verb_or_by_the_environment(self):
        named = {**os.environ, "SHADECAT_DB": str(self.db)}
        self.assertEqual(run(SHADECAT, "count", "--n=5", "--db", self.db).stdout, "138\n")
        self.assertEqual(run(SHADECAT, "count", "--n=5", env=named).stdout, "138\n")

    def test_wrong_usage_gets_one_line_and_changes_nothing(self):
        before = self.files()
        for arguments, cause in (
                (["count", "--bogus"], "--bogus"), (["count", "--n", "7-3"], "7-3"),
                (["count", "--nullity", "-1"], "--nullity"), (["count", "--where", ""], "empty"),
                (["count", "--shadow", "--no-shadow"], "exclude each other"),
                (["count", "--where", "nulity = 1"], "no such column: nulity"),
                (["count", "--where", '"nulity" = 1'], "no such column"),
                (["sql", "selec 1"], "syntax error"), (["show", "S6.1291"], "1,290 shades"),
                (["show", "n3-eae"], "n3-aea"), (["stats", "--log-level", "inof"], "inof")):
            self.assert_refused(shadecat(self.db, *arguments, status=2), cause)
        self.assert_refused(shadecat(self.folder / "none.db", "stats", status=2), "no catalogue")
        fresh = self.folder / "fresh.db"
        for arguments, cause in (("ingest 10", "past the limit"), ("census 0", "sizes"),
                                 ("ingest 5 --shard 4/4", "--shard"), ("cancel 1", "no catalogue"),
                                 ("ingest 5 --threads 0", "--threads"), ("merge none.db", "none"),
                                 ("enqueue 5 --census --only shadows", "stores none")):
            self.assert_refused(shadecatd(fresh, *arguments.split(), status=2), cause)
        self.assertEqual(self.files(), before)

    def test_sql_and_where_only_read(self):
        before = self.files()
        other = self.folder / "other.db"
        for statement in ("delete from jobs", "create temp table t (x)", f"attach '{other}' as o",
                          f"vacuum into '{other}'", "pragma user_version = 9", "commit",
                          "pragma journal_mode = wal", "select load_extension('x')",
                          "select 1; delete from jobs", "delete from jobs returning id"):
            self.assert_refused(shadecat(self.db, "sql", statement, status=2), "SQL")
        for condition in "1; delete from jobs", "0) or (1", "1 limit 1", "load_extension('x')":
            self.assert_refused(shadecat(self.db, "count", "--where", condition, status=2), "SQL")
        self.assertEqual(self.files(), before)

    def test_sql_keeps_text_as_text_in_each_format(self):
        query = "select -1 a, '=1+1' a, null b, 'x,\"y\"' || char(10, 27) c, 1 << 60 d"

        def output(format):
            return shadecat(self.db, "sql", query, "--format", format).stdout

        self.assertEqual(json.loads(output("json")),
                         [{"a": -1, "a:2": "=1+1", "b": None, "c": 'x,"y"\n\x1b', "d": str(2**60)}])
        self.assertEqual(list(csv.reader(output("csv").splitlines(keepends=True)))[1],
                         ["-1", "'=1+1", "", 'x,"y"\n\x1b', str(2**60)])
        self.assertEqual(output("table").splitlines()[1].split(),
                         ["-1", "=1+1", "NULL", 'x,"y"', str(2**60)])

    def test_the_cookbook_gives_the_results_it_prints(self):
        page = (SOURCE_DIR / "docs" / "schema.md").read_text()
        self.db = shared_catalogue(gabriel="1-6")
        recipes = re.findall(r"```sql\n(.*?)\n((?:--> .*?\n)+)```", page, re.S)
        self.assertEqual(len(recipes), page.count("```sql"))
        self.assertGreater(len(recipes), 6)
        for query, printed in recipes:
            expected = printed.replace("--> ", "")
            self.assertEqual(run("sqlite3", self.db, query).stdout, expected, query)
            own = json.loads(shadecat(self.db, "sql", query, "--format", "json").stdout)
            self.assertEqual(["|".join(map(str, row.values())) for row in own],
                             expected.splitlines())

    def test_the_documented_command_gives_the_digest(self):
        page = (SOURCE_DIR / "docs" / "schema.md").read_text()
        [command] = re.findall(r"```sh\n(sqlite3 [^`]*sha256sum)\n```", page)
        printed = run("sh", "-c", command.replace("shadecat.db", str(self.db))).stdout
        self.assertEqual(printed.split()[0], DIGESTS[6])
        self.assertEqual(stats(self.db)[6]["digest"], DIGESTS[6])

    def test_identify_reads_files_and_pipes_and_suggests_arrows(self):
        sample = DATA_DIR / "inputs" / "windows-utf16.txt"
        self.assertIn("S5.83", run(SHADECAT, "identify", sample, cwd=self.folder).stdout)
        counts = "0 2 0\n0 0 2\n2 0 0\n"
        self.assertIn("--arrows", shadecat(self.db, "identify", input=counts).stderr)
        self.assertIn("S3.3", shadecat(self.db, "identify", "-", "--arrows", input=counts).stdout)
        ragged = "0 1 -1\n-1 0\n1 -1 0\n"
        self.assert_refused(shadecat(self.db, "identify", input=ragged, status=2), "line 2")
