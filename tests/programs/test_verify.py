"""`verify` against forgeries whose counts, tallies and digest have been made to match."""

import hashlib
import shutil

from support.programs import ProgramTest, run, shadecat, shadecatd, shared_catalogue, sql

FIELDS = ("is_shadow, is_essential, is_connected, is_self_opposite, ps4, ps5, nullity, arrows, "
          "double_arrows, triangles, max_degree")


class VerifyTest(ProgramTest):
    def forge(self, n, change, cover_up=True):
        """`change` is SQL on shade_rows. In this catalogue, build n holds size n."""
        shutil.copy(shared_catalogue(), self.db)
        run("sqlite3", self.db, change)
        if not cover_up:
            return
        run("sqlite3", self.db, f"""
            update shade_rows as r set ordinal = (
              select count(*) from shade_rows where build = {n} and key <= r.key) where build = {n};
            update build_parts set (shades, stored_rows, shadows, essential) = (
              select count(*), count(*), sum(is_shadow), sum(is_essential)
              from shades where n = {n}) where build = {n};
            delete from tallies where build = {n};
            insert into tallies select n, {FIELDS}, is_separated_tame, count(*) from shades
              where n = {n} group by {FIELDS}, is_separated_tame;
            delete from landmarks where build = {n};
            insert into landmarks select n, position, key from shades
              where n = {n} and position % 256 = 1""")
        lines = run("sqlite3", self.db, f"select position, key, nullspace, {FIELDS}, "
                    f"isolated_vertices, automorphisms from shades where n = {n} order by key")
        sql(self.db, "update build_parts set digest = ? where build = ?",
            hashlib.sha256(lines.stdout.encode()).hexdigest(), n)

    def assert_caught(self, *causes):
        error = shadecat(self.db, "verify", status=1).stderr
        for cause in causes:
            self.assertIn(cause, error)

    def test_the_cover_up_alone_passes_and_the_report_says_what_was_proved(self):
        self.forge(5, "create table notes (x)")
        report = shadecat(self.db, "verify").stdout
        self.assertRegex(report, "size 5: complete: Burnside.*19,523")
        self.assertRegex(report, "size 6: complete: the census")
        self.assertIn("integrity check", report)

    def test_a_deleted_row(self):
        for n, method in (5, "Burnside's lemma gives 138"), (6, "the census gives 1290"):
            deletion = f"delete from shade_rows where build = {n} and ordinal = 100"
            self.forge(n, deletion)
            self.assert_caught(f"size {n} is not complete", method)
            self.forge(n, deletion, cover_up=False)
            self.assert_caught(f"(S{n}.101)", "follows position 99")

    def test_a_wrong_field(self):
        for change, cause in (("is_essential = 0", "is_essential is 0 and should be 1"),
                              ("ps5 = 0", "ps5"), ("is_self_opposite = 1", "is_self_opposite"),
                              ("is_shadow = 0, is_essential = 0, witness = null", "is a shadow"),
                              ("triangles = 3", "triangles"), ("automorphisms = 1", "automorph"),
                              ("witness = '[1,1,1,1,1]'", "witness"),
                              ("packed_nullspace = 'Q' || substr(packed_nullspace, 2)", "nullspace")):
            self.forge(5, f"update shade_rows set {change} where key = 'n5-bbbdbbccbb'")
            self.assert_caught("n5-bbbdbbccbb (S5.83)", cause)

    def test_a_relabelled_copy_in_place_of_another_row(self):
        self.forge(3, """
            delete from shade_rows where key = 'n3-ada';
            create temp table copy as select * from shade_rows where key = 'n3-bdb';
            update copy set key = 'n3-dbd';
            insert into shade_rows select * from copy""")
        self.assert_caught("n3-dbd", "relabelled copy of n3-bdb")

    def test_what_hangs_on_the_rows(self):
        for change, cause in (
                ("update cartan_entries set entry = 'c2' where entry = '2*c1'", "Cartan"),
                ("update tallies set stored_rows = stored_rows + 1 where build = 4", "tallies"),
                ("update landmarks set ordinal = 256 where ordinal = 257", "labels"),
                ("update build_parts set shadows = 64 where build = 5", "counts"),
                ("update build_parts set digest = hex(zeroblob(32)) where build = 5", "digest"),
                ("update matrix_cells set sign = -sign where n = 4", "matrix_cells"),
                ("drop view quiver_arrows", "quiver_arrows")):
            self.forge(5, change, cover_up=False)
            self.assert_caught(cause)

    def test_a_wrong_recognition(self):
        markov = "where key = 'n3-aea'"
        for change, cause in (
                (f"delete from finite_rows {markov}", "finite"),
                (f"update finite_rows set triangulations = 3 {markov}", "triangulation"),
                ("update finite_rows set block_sets = 0, is_block_decomposable = 0, "
                 f"triangulations = 0 {markov}", "block")):
            self.forge(3, change, cover_up=False)
            self.assert_caught("n3-aea", cause)

    def test_a_subset_is_proved_by_a_second_route(self):
        for filters, method in ((["--max-degree", "0-2"], "Burnside's lemma"),
                                (["--essential", "--max-degree", "0-2"], "the census"),
                                (["--triangulation"], "a search that glues no blocks")):
            self.db.unlink(missing_ok=True)
            shadecatd(self.db, "ingest", 7, *filters)
            report = shadecat(self.db, "verify").stdout
            self.assertIn(f"all shades with {' '.join(filters)} are there: {method}", report)
            self.assertNotIn("size 7: complete", report)

    def test_a_subset_that_claims_other_filters_than_made_it(self):
        shadecatd(self.db, "ingest", 7, "--essential", "--max-degree", "0-2")
        for claim, causes in (("--shadow --max-degree 0-2", ["it has 484", "gives 1552"]),
                              ("--essential --max-degree 2", ["not of the kind"])):
            sql(self.db, "update builds set filters = ?", claim)
            self.assert_caught(*causes)

    def test_a_damaged_index(self):
        shutil.copy(shared_catalogue(), self.db)
        [(page,)] = sql(self.db, "select rootpage from sqlite_schema where name = 'essential_rows'")
        [(size,)] = sql(self.db, "pragma page_size")
        with open(self.db, "r+b") as file:
            file.seek((page - 1) * size)
            file.write(bytes(size))
        self.assertRegex(shadecat(self.db, "verify", status=1).stderr, "integrity|malformed")

    def test_a_forged_census(self):
        shadecatd(self.db, "census", 6)
        sql(self.db, "update build_parts set essential = 224")
        self.assert_caught("224 essential shadows", "223")

    def test_a_size_that_is_not_there_is_not_verified(self):
        self.assertIn("ingest 7", shadecat(shared_catalogue(), "verify", "6-7", status=3).stderr)
