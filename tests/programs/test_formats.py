"""Format versions: released catalogues open whole, and other files are refused untouched.

A fixture is made once, by the release that introduces its format, with `ingest 1-5`,
`ingest 6 --only essential`, `census 7`, `enqueue 6`, and a table `notes` with one row. From format 2
on, it also has the subset `ingest 10 --triangulation`, and from format 3 on `ingest 1-5 --gabriel`,
made last.
"""

import json
import re
import shutil

from support.programs import (DATA_DIR, DIGESTS, SHADECAT, ProgramTest, jobs, run, shadecat,
                              shadecatd, shared_catalogue, sql, stats)


class FormatTest(ProgramTest):
    def test_every_released_format_opens_whole(self):
        current = int(re.search(r"format version (\d+)", run(SHADECAT, "--version").stdout)[1])
        for version in range(1, current + 1):
            self.db = shutil.copy(DATA_DIR / f"format-{version}.db", self.folder)
            shadecatd(self.db, "migrate")
            self.assertIn("size 5: complete", shadecat(self.db, "verify", "1-7").stdout)
            for filters in ["--n", "1-5"], ["--n", 6, "--essential"]:
                old, new = (json.loads(shadecat(db, "export", *filters).stdout)["shades"]
                            for db in (self.db, shared_catalogue()))
                self.assertEqual(old, new)
            self.assertEqual(stats(self.db)[7]["essential"], 6254)
            if version >= 2:
                self.assertIn("size 10: 244 rows", shadecat(self.db, "verify", 10).stdout)
                self.assertEqual(shadecat(self.db, "count", "--n", 10, "--triangulation").stdout,
                                 "244\n")
            if version >= 3:
                self.assertIn("size 5: 34 candidates", shadecat(self.db, "verify", 5).stdout)
            daemon = self.start_worker("run")
            self.wait_until(lambda: jobs(self.db)[8]["state"] == "done")
            daemon.terminate()
            daemon.wait()
            self.assertEqual(stats(self.db)[6]["digest"], DIGESTS[6])
            self.assertEqual(sql(self.db, "select * from notes"), [("n3-aea", "Markov")])

    def test_other_files_are_refused_untouched(self):
        newer = shutil.copy(shared_catalogue(), self.folder / "newer.db")
        sql(newer, "pragma user_version = 999")
        foreign = self.folder / "foreign.db"
        sql(foreign, "pragma journal_mode = wal")
        sql(foreign, "create table shades (n)")
        text = self.folder / "text.db"
        text.write_text("0 1\n-1 0\n")
        cut = self.folder / "cut.db"
        cut.write_bytes(shared_catalogue().read_bytes()[:50_000])
        before = self.files()
        for db, cause in ((newer, "format version 999"), (foreign, "other SQLite database"),
                          (text, "not an SQLite file"), (cut, "cut short"),
                          (self.folder, "not a file")):
            for verb in "stats", "count", "verify", "export":
                self.assert_refused(shadecat(db, verb, status=2), cause)
            for arguments in ["ingest", 3], ["enqueue", 3], ["run"], ["migrate"]:
                self.assert_refused(shadecatd(db, *arguments, status=2), cause)
            self.assert_refused(shadecatd(self.db, "merge", db, status=2), cause)
        self.assertEqual(self.files(), before)
