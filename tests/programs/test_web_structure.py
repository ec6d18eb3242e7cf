"""Mutations, blocks, triangulation quivers and citations on the entry and identify pages."""

import json
import unittest

from support.programs import shadecat, shared_catalogue
from support.web import Server, address

MARKOV = "0 2 -2\n-2 0 2\n2 -2 0"


class WebTest(unittest.TestCase):
    @classmethod
    def setUpClass(cls):
        cls.db = shared_catalogue()
        cls.server = Server(cls.db, cls.addClassCleanup)


class Entry(WebTest):
    def explained(self, name):
        return json.loads(shadecat(self.db, "explain", name, "--format", "json").stdout)

    def mutation_links(self, page):
        table = page.elements.index(page.all("section", id="mutation")[0])
        end = page.elements.index(page.all("section", id="blocks")[0])
        return [element["href"] for element in page.elements[table:end] if element["tag"] == "a"]

    def test_each_mutation_leads_to_its_result(self):
        kinds = set()
        for name in "S3.4", "S5.83", "S5.35", "S6.1", "n7-" + "c" * 21:
            mutations = self.explained(name)["mutations"]
            links = self.mutation_links(self.server.get(f"/shade/{name}"))
            self.assertEqual(len(links), len(mutations))
            for link, mutation in zip(links, mutations):
                result = self.server.get(link)
                self.assertIn(mutation["key"] or "T1", result.text())
                self.assertEqual(link.startswith("/shade/"), mutation["is_shade"])
                self.assertEqual(len(self.mutation_links(result)), len(mutations))
                kinds.add((mutation["is_shade"], mutation["key"] is None))
        self.assertEqual(kinds, {(True, False), (False, False), (False, True)})

    def test_blocks_and_triangulation_quivers_are_those_of_explain(self):
        for name in "S3.3", "S5.83", "S5.35":
            explained = self.explained(name)
            page = self.server.get(f"/shade/{name}")
            for block in explained["blocks"] or []:
                self.assertIn(block["type"] + "".join(map(str, block["vertices"])),
                              page.text("section", id="blocks").replace(", ", ""))
            drawn = [title for title in page.all("title") if "triangulation" in title["text"]]
            self.assertEqual(len(drawn), len(explained["triangulations"]))
        self.assertIn(b'class="colour-1"', self.server.get("/shade/S3.3").body)

    def test_a_shade_that_is_not_stored_says_so(self):
        self.assertTrue(self.server.get("/shade/n7-" + "c" * 21).all("p", id="not-stored"))
        self.assertFalse(self.server.get("/shade/s5.83").all("p", id="not-stored"))

    def test_the_pages_cite_as_the_command_does(self):
        cited = self.server.get("/shades?n=5&essential=1").all("pre")[-1]["text"]
        self.assertEqual(cited + "\n", shadecat(self.db, "cite", "--n", 5, "--essential").stdout)
        self.assertIn("n3-aea", self.server.get("/shade/S3.3").text("section", id="cite"))


class Identify(WebTest):
    def test_it_shows_and_draws_what_was_read(self):
        page = self.server.post("/identify", q="x -> y, y -> z, z -> x, x -> x, y -> x")
        self.assertIn("x→x, x→y, y→x, y→z, z→x", page.text("dl"))
        self.assertEqual([caption["text"] for caption in page.all("figcaption")[:2]],
                         ["Your quiver, as it was read", "Without loops and 2-cycles"])
        self.assertEqual([len(desc["text"].split(",")) for desc in page.all("desc")[:2]], [5, 2])

    def test_weights_for_a_cartan_matrix_or_none(self):
        found = self.server.post("/identify", q=MARKOV, cartan="12 12 12\n" * 3)
        self.assertIn("m = (3)", found.text("section", id="weights"))
        none = self.server.post("/identify", q=MARKOV, cartan="1 1 1\n" * 3)
        self.assertIn("The Cartan matrix fits.", none.text())
        self.assertNotIn("m = (", none.text("section", id="weights"))

    def test_rules_say_where_they_strike(self):
        rules = "long: a => b => c\nnever: in(a) = 4"
        for q in MARKOV, "S3.3":
            page = self.server.post("/identify", q=q, rules=rules)
            self.assertEqual(page.text("p", class_="notice error"), "Struck out by long.")
            self.assertRegex(page.text("section", id="findings"), r"a = \d, b = \d, c = \d")
        self.assertIn("It survives", self.server.post("/identify", q="S3.4", rules=rules).text())
        self.assertIn("No rule was tried", self.server.post("/identify", q="1", rules=rules).text())

    def test_a_batch_answers_each_item_and_outlives_a_bad_one(self):
        page = self.server.post("/identify", each=1, q="n3-aea\n<marquee>\nS5.83\nn2-b\n")
        self.assertEqual(page.text("h1"), "4 items")
        self.assertEqual(page.text("p", class_="summary"),
                         "2 shades, 2 shadows, 2 essential shadows; 1 could not be read.")
        self.assertEqual([self.server.get(link).text("h1") for link in page.links("/shade/")],
                         ["S3.3", "S5.83"])
        self.assertEqual((len(page.all("svg")), page.all("marquee")), (3, []))

    def test_a_long_batch_says_where_it_stops(self):
        self.assertFalse(self.server.post("/identify", each=1, q="n1-\n" * 500).all("p", id="cut-short"))
        page = self.server.post("/identify", each=1, q="n1-\n" * 501)
        self.assertEqual(page.text("h1"), "The first 500 items")
        self.assertIn("at most 500", page.text("p", id="cut-short"))
        self.server.get(address("/identify", each=1, q="n1-", cartan="1"), 400)
        self.server.get(address("/identify", each=1, q=" "), 400)
