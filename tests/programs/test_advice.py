"""A refusal names the cheapest way to an answer."""

import shutil

from support.programs import ProgramTest, shadecat, shadecatd, shared_catalogue


class AdviceTest(ProgramTest):
    def test_the_sizes_that_would_be_answered_are_offered(self):
        shutil.copy(shared_catalogue(), self.db)
        shadecatd(self.db, "ingest", 10, "--triangulation")
        for verb in "count", "list", "export", "cite":
            self.assert_refused(shadecat(self.db, verb, "--essential", status=3), "--n 1-6")
        self.assert_refused(shadecat(self.db, "count", "--n", "5-7", status=3), "--n 5-6")
        self.assertEqual(shadecat(self.db, "count", "--essential", "--n", "1–6").stdout, "262\n")
        self.assertNotIn("--n", shadecat(self.db, "count", "--n", 7, status=3).stderr)

    def test_a_census_is_offered_for_its_counts(self):
        shadecatd(self.db, "census", 7)
        self.assert_refused(shadecat(self.db, "count", "--n", 7, status=3), "'shadecat stats'")
