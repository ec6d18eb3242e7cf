"""The property is_separated_tame in the catalogue: stored, filtered, verified, and in older files."""

import json
import shutil

from support.programs import DATA_DIR, ProgramTest, shadecat, shadecatd, shared_catalogue, sql


class SeparatedFilterTest(ProgramTest):
    def test_the_counts_to_size_7(self):
        db = shared_catalogue("1-7")
        for filters, column, expected in (([], "1", [1, 1, 5, 12, 103, 424, 10290]),
                                          (["--shadow"], "is_shadow", [1, 1, 5, 12, 60, 287, 2338]),
                                          (["--essential"], "is_essential", [1, 1, 4, 7, 23, 119, 725])):
            self.assertEqual([int(shadecat(db, "count", "--n", n, "--separated-tame", *filters).stdout)
                              for n in range(1, 8)], expected)
            self.assertEqual(sql(db, f"select sum({column}) from shades where is_separated_tame "
                                     "group by n"), [(count,) for count in expected])
        wild = json.loads(shadecat(db, "export", "--n", 6, "--no-separated-tame").stdout)["shades"]
        self.assertEqual([list(record.items())[-1] for record in wild],
                         [("is_separated_tame", False)] * (1290 - 424))

    def test_a_tame_subset_answers_for_degree_at_most_2(self):
        shadecatd(self.db, "ingest", 7, "--essential", "--separated-tame")
        self.assertEqual(shadecat(self.db, "count", "--essential", "--max-degree", "0-2").stdout, "484\n")
        shadecat(self.db, "count", "--essential", "--max-degree", "0-3", status=3)

    def test_verify_finds_a_wrong_verdict_of_either_kind(self):
        for stored in 0, 1:
            shutil.copy(shared_catalogue(), self.db)
            sql(self.db, f"update shade_rows set is_separated_tame = {1 - stored} where key = (select "
                         f"min(key) from shades where n = 5 and is_separated_tame = {stored})")
            self.assertIn(f"is_separated_tame is {1 - stored} and should be {stored}",
                          shadecat(self.db, "verify", 5, status=1).stderr)

    def test_an_older_file_gives_it_in_records_and_names_migrate_for_the_filter(self):
        expected = shadecat(shared_catalogue(), "export", "--n", "1-5").stdout
        for version in 1, 2:
            shutil.copy(DATA_DIR / f"format-{version}.db", self.db)
            before = self.files()
            self.assertEqual(shadecat(self.db, "export", "--n", "1-5").stdout, expected)
            self.assertIn("size 5: complete", shadecat(self.db, "verify", 5).stdout)
            for question in (["count", "--n", 5, "--separated-tame"],
                             ["count", "--n", 5, "--where", "IS_SEPARATED_TAME"],
                             ["sql", "select * from gabriel_quivers"]):
                self.assert_refused(shadecat(self.db, *question, status=3), "migrate")
            self.assert_refused(shadecat(self.db, "sql", "select loop from shades", status=2), "loop")
            self.assert_refused(shadecat(self.db, "count", "--gabriel", status=3), "--gabriel")
            self.assertEqual(self.files(), before)
            shadecatd(self.db, "migrate")
            for filters, count in (["--separated-tame"], 103), (["--no-separated-tame"], 35):
                self.assertEqual(int(shadecat(self.db, "count", "--n", 5, *filters).stdout), count)
