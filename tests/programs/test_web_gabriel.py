"""The pages and the API for candidates."""

import json
import shlex
import unittest

from support.programs import shadecat, shared_catalogue
from support.web import Server, address


class GabrielPages(unittest.TestCase):
    @classmethod
    def setUpClass(cls):
        cls.db = shared_catalogue("1-5", gabriel="1-6")
        cls.server = Server(cls.db, cls.addClassCleanup)

    def exported(self, *options):
        return json.loads(shadecat(self.db, "export", "--gabriel", *options).stdout)["quivers"]

    def keys(self, page):
        return [link.removeprefix("/quiver/").split("?")[0] for link in page.links("/quiver/")]

    def test_the_front_page_leads_with_the_funnel(self):
        page = self.server.get("/")
        self.assertEqual([step["text"] for step in page.all("li")],
                         ["Shades138", "Shadows65", "Essential26", "Separated-tame23", "Candidates34"])
        self.assertEqual(page.rows("counts")[-1], ["6", *["unknown"] * 4, "82", "none"])

    def test_the_gallery_the_api_and_the_download_give_the_export(self):
        for query, options in (("n=6", ["--n", 6]), ("glued=0&loops=1-2", ["--no-glued", "--loops", "1-2"]),
                               ("of=S3.4", ["--of", "S3.4"]),
                               ("two-cycles=1&connected=1", ["--two-cycles", 1, "--connected"]),
                               ("contains=a+->+b+->+a", ["--contains", "a -> b -> a"])):
            records = self.exported(*options)
            self.assertTrue(records)
            for path in "/quivers?", "/shades?gabriel=1&":
                keys, listed = [], []
                target = f"{path}{query}&limit=7"
                while target:
                    page = self.server.get(target.removesuffix("#list"))
                    keys += self.keys(page)
                    target = page.link("next")
                self.assertEqual(keys, [record["key"] for record in records])
                target = f"/api{path}{query}&limit=7"
                while target:
                    answer = self.server.get(target).json()
                    listed += answer["quivers"]
                    target = answer["next"]
                self.assertEqual(listed, records)
            self.assertEqual(self.server.get(page.links("/download")[0]).json()["quivers"], records)
            self.assertEqual(self.exported(*(word for word in shlex.split(page.all("pre")[0]["text"])[2:]
                                             if word != "--gabriel")), records)

    def test_a_size_that_is_not_stored_is_incomplete(self):
        self.assertEqual(self.server.get("/quivers?n=5&glued=1").text("h1"),
                         "18 glued candidates of size 5")
        self.assertEqual(self.server.get("/quivers?n=6-7").text("h1"),
                         "At least 82 candidates of sizes 6-7")
        self.server.get("/download?gabriel=1&n=7", 409)
        self.assertIn("gabriel=1", self.server.get("/api/shades?glued=1", 400).json()["error"])

    def test_candidates_and_their_shadows_link_to_each_other(self):
        for record in self.exported("--n", "1-4"):
            page = self.server.get("/quiver/" + record["label"])
            self.assertEqual(page.text("h1"), record["label"])
            self.assertEqual(page.links("/shade/"), ["/shade/" + record["shadow"]])
            self.assertEqual("Glued from" in page.text(), record["is_glued"])
            self.assertEqual(self.keys(self.server.get(page.links("/shade/")[0])),
                             [other["key"] for other in self.exported("--of", record["shadow"])])
            self.assertEqual(self.server.get("/api/quivers/" + record["key"]).json(), record)

    def test_a_shadow_draws_each_wild_tree_and_wild_part(self):
        for name in "S3.4", "S5.83":
            lifts = json.loads(shadecat(self.db, "explain", name, "--format", "json").stdout)["lifts"]
            titles = [title["text"] for title in self.server.get("/shade/" + name).all("title")]
            self.assertEqual(titles.count("A wild tree in it"),
                             sum(bool(lift["wild_tree"]) for lift in lifts))
        wild = self.server.get(self.server.get("/shades?separated-tame=0").links("/shade/")[0])
        self.assertIn("It is not separated-tame", wild.text("section", id="separated"))
        self.assertEqual(len(wild.all("svg", class_="quiver diagram")), 1)

    def test_rules_speak_of_the_candidate(self):
        page = self.server.get(address("/quiver/n3-bdb-100101", rules="loop: a -> a"))
        self.assertEqual(page.text("p", class_="notice error"), "Struck out by loop.")

    def test_identify_gives_the_verdict(self):
        self.assertEqual(self.server.post("/identify", q="Q5.12").text("h1"), "Q5.12")
        page = self.server.post("/identify", q="x -> x, x -> x")
        self.assertIn("This is Q1.1", page.text("p", id="candidate"))
        self.assertEqual(self.keys(page)[0], "n1--2")
        self.assertIn("No algebra", self.server.post("/identify", q="x -> x").text("p", id="candidate"))

    def test_identify_is_told_what_dashed_lines_are(self):
        picture = r"\xymatrix{1 \ar[r] & 2 \ar@{-->}[r] & 3}"
        self.server.post("/identify", 400, q=picture)
        for word, is_arrow in ("arrows", True), ("relations", False):
            page = self.server.post("/identify", q=picture, dashed=word)
            self.assertEqual("2→3" in page.text("dl"), is_arrow)
