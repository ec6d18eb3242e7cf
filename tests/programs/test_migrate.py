"""From the older formats to the present one.

format-1-unfinished.db is as release 1.0.0 left it when `ingest 6` and `ingest 6 --shard 1/2` were
stopped; it also has the finished `ingest 6 --shard 0/2` and `census 7 --shard 0/2`.
"""

import json
import re
import shutil

from support.programs import (DATA_DIR, DIGESTS, ProgramTest, jobs, run, shadecat, shadecatd,
                              shared_catalogue, sql, stats)

NEW_COLUMNS = ["is_mutation_finite", "is_block_decomposable", "triangulations", "is_separated_tame"]


class MigrateTest(ProgramTest):
    def use(self, fixture):
        return shutil.copy(DATA_DIR / fixture, self.db)

    def version(self):
        return sql(self.db, "pragma user_version")[0][0]

    def columns(self, view):
        return [name for name, in sql(self.db, "select name from pragma_table_info(?)", view)]

    def test_it_adds_columns_and_keeps_everything_else(self):
        self.use("format-1.db")
        run("sqlite3", self.db, """
            create view my_noted as select label, note from shades join notes using (key);
            create view my_broken as select * from nowhere;
            create index my_jobs on jobs (state);
            create trigger my_note instead of delete on shades
              begin delete from notes where key = old.key; end""")
        views = {view: self.columns(view) for view in ("shades", "sizes", "quiver_arrows")}
        reads = [f"select {', '.join(names)} from {view} order by 1, 2, 3"
                 for view, names in views.items()]
        reads += ["select * from my_noted", "select sql from sqlite_schema where name like 'my_%' "
                  "order by name"]
        before = [sql(self.db, read) for read in reads], jobs(self.db), stats(self.db)
        self.assertIn("from format version 1 to 3", shadecatd(self.db, "migrate").stderr)
        self.assertEqual(([sql(self.db, read) for read in reads], jobs(self.db), stats(self.db)),
                         before)
        self.assertEqual(self.columns("shades"), views["shades"] + NEW_COLUMNS)
        self.assertEqual(self.columns("sizes"), views["sizes"] + ["filters"])
        rows = "select * from shades where n < 6 or is_essential order by n, key"
        self.assertEqual(sql(self.db, rows), sql(shared_catalogue(), rows))
        files = self.files()
        self.assertIn("up to date", shadecatd(self.db, "migrate").stderr)
        self.assertEqual(self.files(), files)

    def test_what_the_new_columns_break_is_named(self):
        for version in 1, 2:
            self.use(f"format-{version}.db")
            columns = {view: ", ".join(f"c{k}" for k, _ in enumerate(self.columns(view)))
                       for view in ("sizes", "shades")}
            run("sqlite3", self.db, f"""
                create view my_sizes({columns["sizes"]}) as select * from sizes;
                create view "my ""shades"({columns["shades"]}) as select * from shades;
                create view my_sound as select * from shades;
                create view my_broken as select * from nowhere;
                create table my_log({columns["shades"]});
                create trigger my_logger after update of note on notes
                  begin insert into my_log select * from shades where key = new.key; end""")
            named = re.findall(r"warning: '(.*)' or a trigger", shadecatd(self.db, "migrate").stderr)
            self.assertEqual(set(named), {'my "shades', "notes", *["my_sizes"] * (version == 1)})

    def test_the_new_columns_are_the_known_ones(self):
        known = [line.split() for line in (DATA_DIR / "mutation-finite.txt").read_text().splitlines()]
        self.assertEqual(
            sql(shared_catalogue(), "select key, is_block_decomposable, triangulations from shades "
                                    "where is_mutation_finite order by n, key"),
            [(row[0], int(row[2]), int(row[5])) for row in known if row[0] < "n7"])

    def test_a_migration_that_fails_at_its_end_changes_nothing(self):
        self.use("format-1.db")
        sql(self.db, "create table found_shades (mine)")
        before = self.files()
        self.assertIn("found_shades already exists", shadecatd(self.db, "migrate", status=1).stderr)
        self.assertEqual(self.files(), before)

    def test_a_damaged_file_can_still_be_mended(self):
        self.use("format-1.db")
        sql(self.db, "update shade_rows set key = 'n3-oops' where key = 'n3-aea'")
        self.assertIn("size 3 does not have the 5 rows",
                      shadecatd(self.db, "ingest", 3, "--force").stderr)
        self.assertIn("size 3: complete", shadecat(self.db, "verify", 3).stdout)

    def test_only_a_command_with_something_to_write_migrates(self):
        self.use("format-1.db")
        before = self.files()
        for arguments in ["ingest", "1-5"], ["ingest", 5, "--connected"], ["census", 7]:
            self.assertIn("nothing to do", shadecatd(self.db, *arguments).stderr)
        shadecatd(self.db, "merge", DATA_DIR / "format-1.db")
        shadecatd(self.db, "enqueue", 6, "--connected", status=2)
        self.assertEqual(self.files(), before)
        shadecatd(self.db, "cancel", shadecatd(self.db, "enqueue", 7).stdout.strip())
        self.assertEqual(self.version(), 1)
        for arguments in ["ingest", 6], ["enqueue", 7, "--triangulation"]:
            self.use("format-1.db")
            self.assertIn("migrating", shadecatd(self.db, *arguments).stderr)
            self.assertEqual(self.version(), 3)

    def test_unfinished_work_resumes_to_the_right_digest(self):
        rows = "select * from shades where n = 6 order by key"
        for shard in [], ["--shard", "1/2"]:
            self.use("format-1-unfinished.db")
            self.assertIn("NOT complete", shadecat(self.db, "verify").stdout)
            self.assertIn("resuming at unit", shadecatd(self.db, "ingest", 6, *shard).stderr)
            shadecatd(self.db, "merge", self.db, "--n", 6)
            self.assertEqual(stats(self.db)[6]["digest"], DIGESTS[6])
            self.assertEqual(sql(self.db, rows), sql(shared_catalogue(), rows))

    def test_old_shards_merge_with_new_ones_and_are_not_changed(self):
        old = shutil.copy(DATA_DIR / "format-1-unfinished.db", self.folder / "old.db")
        new = self.folder / "new.db"
        for verb, size, options in ("ingest", 6, []), ("census", 7, ["--census"]):
            shadecatd(new, verb, size, "--shard", "1/2")
            shadecatd(self.db, "merge", old, new, "--n", size, *options)
        self.assertEqual(old.read_bytes(), (DATA_DIR / "format-1-unfinished.db").read_bytes())
        self.assertEqual(stats(self.db)[7]["essential"], 6254)
        rows = "select * from shades where n = 6 order by key"
        self.assertEqual(sql(self.db, rows), sql(shared_catalogue(), rows))

    def test_the_views_do_not_depend_on_the_order_of_a_scan(self):
        rows = "select * from shades order by n, key"
        self.assertEqual(
            run("sqlite3", shared_catalogue(), "pragma reverse_unordered_selects = 1; " + rows).stdout
            .splitlines()[::50], run("sqlite3", shared_catalogue(), rows).stdout.splitlines()[::50])

    def test_the_views_give_a_size_in_order_without_sorting_it(self):
        for view in "shades", "gabriel_quivers":
            plan = sql(shared_catalogue(), f"explain query plan select * from {view} where n = 6 "
                                           "order by key")
            self.assertNotIn("TEMP B-TREE", str(plan))

    def test_the_views_spell_every_size_as_the_records_do(self):
        self.use("format-1.db")
        shadecatd(self.db, "migrate")
        shadecatd(self.db, "ingest", "10-12", "--max-degree", "0-2", "--arrows", "0-6")
        lists = ["matrix", "nullspace", "generic_vector", "cartan"]
        records = json.loads(shadecat(self.db, "export", "--allow-partial").stdout)["shades"]
        self.assertEqual(len(records[-1]["matrix"]), 12)
        rows = json.loads(run("sqlite3", "-json", self.db, f"""
            pragma reverse_unordered_selects = 1;
            select {', '.join(lists)} from shades order by n, key""").stdout)
        self.assertEqual(
            [[json.loads(row[name] or "null") for name in lists] for row in rows],
            [[record[name] if record["is_shadow"] or name != "cartan" else None for name in lists]
             for record in records])
        self.assertEqual(
            sorted(sql(self.db, "select * from quiver_arrows")),
            sorted((record["key"], i, j, entry) for record in records
                   for i, row in enumerate(record["matrix"], 1)
                   for j, entry in enumerate(row, 1) if entry > 0))
