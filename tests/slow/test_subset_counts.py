"""Subsets of sizes 9 and 10, listed by one route and counted by another."""

from support.programs import ProgramTest, shadecat, shadecatd


class SubsetCountTest(ProgramTest):
    def count(self, *filters):
        return int(shadecat(self.db, "count", *filters).stdout)

    def test_size_10_has_the_known_shadows_of_degree_at_most_2(self):
        filters = ["--shadow", "--max-degree", "0-2"]
        shadecatd(self.db, "ingest", 10, *filters)
        self.assertEqual(self.count("--n", 10, *filters), 788025)
        self.assertEqual(self.count("--n", 10, "--essential", *filters), 277068)
        self.assertIn("the census, a separate method, counts as many", shadecat(self.db, "verify").stdout)

    def test_the_separated_tame_shadows_of_sizes_9_and_10_are_counted_twice(self):
        filters = ["--essential", "--separated-tame"]
        shadecatd(self.db, "ingest", "9-10", *filters)
        self.assertEqual([self.count("--n", n, *filters) for n in (9, 10)], [65274, 804700])
        report = shadecat(self.db, "verify").stdout
        self.assertEqual(report.count("the census, a separate method, counts as many"), 2)

    def test_orderly_generation_confirms_what_bordering_lists_at_size_9(self):
        filters = ["--essential", "--max-degree", "0-3", "--avoids", "a -> b -> c, a -> c",
                   "--avoids", "a -> b unless b -> c -> a unless b -> c -> d -> a"]
        shadecatd(self.db, "ingest", 9, *filters)
        self.assertEqual(self.count("--n", 9, *filters), 4367)
        self.assertIn("orderly generation, a separate method, counts as many",
                      shadecat(self.db, "verify").stdout)
