"""The pages of `shadecat serve` on a complete catalogue."""

import contextlib
import json
import shlex
import sqlite3
import unittest
import urllib.parse

from support.programs import shadecat, shared_catalogue, stats
from support.web import Server

MARKOV = "0 2 -2\n-2 0 2\n2 -2 0"


class WebTest(unittest.TestCase):
    @classmethod
    def setUpClass(cls):
        cls.db = shared_catalogue()
        cls.server = Server(cls.db, cls.addClassCleanup)

    def exported(self, *options):
        return json.loads(shadecat(self.db, "export", *options).stdout)["shades"]


class FrontPage(WebTest):
    def test_each_count_links_to_a_gallery_of_that_many(self):
        cells = [a for a in self.server.get("/").all("a") if a["href"].startswith("/shades?")]
        cells = [cell for cell in cells[4:] if "separated" not in cell["href"]]
        self.assertEqual([cell["text"] for cell in cells],
                         [f"{size[column]:,}" for size in stats(self.db).values()
                          for column in ("shades", "shadows", "essential")])
        for cell in cells:
            self.assertEqual(self.server.get(cell["href"]).text("h1").split()[0], cell["text"])

    def test_every_link_and_asset_is_served_from_here(self):
        for target in "/", "/shades?n=5", "/shade/S5.83", "/identify?q=0", "/favicon.ico":
            page = self.server.get(target)
            self.assertIn("default-src 'none'", page.headers["Content-Security-Policy"])
            for element in page.elements:
                link = element.get("href", element.get("src", "#"))
                if not link.startswith("#") and not (element["tag"] == "a" and "arxiv" in link):
                    self.assertTrue(self.server.get(link).body)

    def test_head_has_the_headers_only(self):
        for target in "/", "/download?n=6":
            self.assertEqual(self.server.request("HEAD", target, 200).body, b"")


class Gallery(WebTest):
    def test_it_shows_the_count_and_a_drawing_of_each(self):
        page = self.server.get("/shades?n=5&essential=1")
        self.assertEqual(page.text("h1"), "26 essential shadows of size 5")
        self.assertRegex(page.text("p", id="completeness"), r"^Complete\.")
        self.assertEqual(len(page.all("svg")), 26)
        self.assertEqual(page.all("nav", class_="pager"), [])

    def test_an_empty_result_of_a_complete_size_is_zero(self):
        page = self.server.get("/shades?n=4&shadow=0")
        self.assertEqual(page.text("h1"), "0 matching shades of size 4")

    def test_the_form_leads_to_a_clean_address_and_keeps_its_state(self):
        sent = "/shades?n=5&shadow=&essential=0&nullity=1-3&arrows="
        clean = self.server.get(sent, 303).headers["Location"]
        self.assertEqual(clean, "/shades?n=5&essential=0&nullity=1-3")
        page = self.server.get(clean)
        self.assertEqual(page.all("input", name="nullity")[0]["value"], "1-3")
        self.assertEqual([o["text"] for o in page.all("option") if "selected" in o], ["no"])

    def test_pages_in_either_direction_make_the_export(self):
        keys = [shade["key"] for shade in self.exported("--n", "3-5", "--connected")]
        for limit in 1, 7, len(keys) - 1:
            start = f"/shades?n=3-5&connected=1&limit={limit}"
            last = self.server.get(start).link("last")
            for target, relation, step in (start, "next", 1), (last, "prev", -1):
                found = []
                while target:
                    page = self.server.get(target)
                    found += page.keys()[::step]
                    target = page.link(relation)
                self.assertEqual(found, keys[::step])

    def test_previous_undoes_next(self):
        first = self.server.get("/shades?n=6")
        second = self.server.get(first.link("next"))
        back = self.server.get(second.link("prev"))
        self.assertEqual(back.keys(), first.keys())
        self.assertEqual((back.link("prev"), back.link("next")), (None, first.link("next")))

    def test_the_command_and_the_sql_give_the_same_shades(self):
        page = self.server.get("/shades?n=4-6&shadow=1&ps5=0&double-arrows=2-3&limit=240")
        command, query, _ = (pre["text"] for pre in page.all("pre"))
        self.assertGreater(len(page.keys()), 10)
        self.assertEqual([shade["key"] for shade in self.exported(*shlex.split(command)[2:])],
                         page.keys())
        with contextlib.closing(sqlite3.connect(self.db)) as connection:
            connection.row_factory = sqlite3.Row
            self.assertEqual([row["key"] for row in connection.execute(query)], page.keys())

    def test_each_download_is_the_export(self):
        links = self.server.get("/shades?n=6&essential=1").links("/download")
        formats = [link.split("format=")[1] for link in links]
        self.assertEqual(formats, "json jsonl csv latex gap sage maple dot".split())
        for link, name in zip(links, formats):
            download = self.server.get(link)
            self.assertRegex(download.headers.get_filename(), r"^shades_n6_essential\.\w+$")
            self.assertEqual(download.body, shadecat(self.db, "export", "--n", 6, "--essential",
                                                     "--format", name, input=b"").stdout)

    def test_a_random_pick_varies_within_the_filter(self):
        picks = {self.server.get("/random?n=5&essential=1", 303).headers["Location"]
                 for _ in range(30)}
        self.assertGreater(len(picks), 1)
        self.assertLessEqual(picks, set(self.server.get("/shades?n=5&essential=1").links()))
        self.assertEqual(self.server.get("/random?n=4&shadow=0").text("h1"), "0 matching shades of size 4")


class Entry(WebTest):
    def test_key_and_label_give_one_page(self):
        page = self.server.get("/shade/n3-aea")
        self.assertEqual(page.body, self.server.get("/shade/S3.3").body)
        self.assertEqual([cell["text"] for cell in page.all("mtd")],
                         "0 −2 2 2 0 −2 −2 2 0".split() + ["v1"] * 3 + ["c1"] * 9
                         + ["4m1"] * 9)
        self.assertIn("PS4failsRow 1 holds both", page.text())
        self.assertIn("w = (1, 1, 1)", page.text())
        self.assertEqual([caption["text"] for caption in page.all("div", class_="caption")],
                         ["GAP", "Sage", "Maple", "LaTeX", "BibTeX"])

    def test_a_shade_that_is_no_shadow_shows_its_obstruction(self):
        shade = self.exported("--n", 5, "--no-shadow", "--limit", 1)[0]
        y = ", ".join(map(str, shade["obstruction"])).replace("-", "−")
        self.assertIn(f"y = ({y})", self.server.get(f"/shade/{shade['key']}").text())

    def test_next_and_previous_walk_the_size(self):
        links = [None, *(f"/shade/{shade['key']}" for shade in self.exported("--n", 4)), None]
        for before, here, after in zip(links, links[1:], links[2:]):
            page = self.server.get(here)
            self.assertEqual((page.link("prev"), page.link("next")), (before, after))

    def test_each_download_is_what_show_prints(self):
        links = self.server.get("/shade/S5.83").links("/download/")
        self.assertEqual(len(links), 9)
        for link in links:
            shown = shadecat(self.db, "show", "S5.83", "--format", link.split("=")[1], input=b"")
            self.assertEqual(self.server.get(link).body, shown.stdout)


class Identify(WebTest):
    def test_a_pasted_matrix_gets_a_verdict_at_an_address_of_its_own(self):
        link = self.server.post("/identify", 303, q=MARKOV, cartan="").headers["Location"]
        page = self.server.get(link)
        self.assertRegex(page.text("h1"), "^An essential shadow")
        self.assertEqual(page.all("a", id="entry")[0]["href"], "/shade/n3-aea")
        self.assertEqual(page.all("textarea")[0]["text"], "\n" + MARKOV)

    def test_a_key_or_a_label_opens_its_entry(self):
        for name in "n3-aea", " S3.3\r\n":
            self.assertEqual(self.server.post("/identify", q=name).text("h1"), "S3.3")

    def test_a_shade_that_is_not_stored_has_a_key_and_no_link(self):
        page = self.server.post("/identify", q="n7-" + "c" * 21)
        self.assertIn("not stored in this catalogue", page.text())
        self.assertIn("n7-" + "c" * 21, page.text("dl"))
        self.assertEqual(page.all("a", id="entry"), [])

    def test_arrow_counts_and_a_cartan_matrix(self):
        quiver = {"q": "0 2 0\n0 0 2\n2 0 0", "arrows": "1"}
        page = self.server.post("/identify", cartan="4 4 4\n4 4 4\n4 4 4", **quiver)
        self.assertIn("The Cartan matrix fits.", page.text())
        self.assertEqual(page.all("a", id="entry")[0]["href"], "/shade/n3-aea")
        page = self.server.post("/identify", cartan="4 3 4\n3 4 4\n4 4 4", **quiver)
        self.assertIn("The Cartan matrix does not fit.", page.text())

    def test_the_largest_matrix_is_taken(self):
        rows = [[((j - i) % 64 == 1) - ((i - j) % 64 == 1) for j in range(64)] for i in range(64)]
        page = self.server.post("/identify", q=json.dumps(rows))
        self.assertRegex(page.text("h1"), "^An essential shadow")

    def test_unreadable_input_is_explained_and_kept(self):
        page = self.server.post("/identify", 400, q="0 1\n-1 0 3")
        self.assertRegex(page.text("p", class_="notice error"), "(?i)line 2")
        self.assertEqual(page.all("textarea")[0]["text"], "\n0 1\n-1 0 3")
        self.server.post("/identify", 404, q="S7.1")
        self.server.post("/identify", 413, q="0" * (2 << 20))


class Api(WebTest):
    def test_pages_make_the_export(self):
        for query, options in (("", []), ("limit=1&n=4", ["--n", 4]),
                               ("limit=13&n=5&essential=1", ["--n", 5, "--essential"]),
                               ("limit=50&n=3,5-6&ps4=0&triangles=1-4",
                                ["--n", "3,5-6", "--no-ps4", "--triangles", "1-4"])):
            self.assertEqual(self.server.records("/api/shades?" + query), self.exported(*options))

    def test_the_last_full_page_has_no_next(self):
        first = self.server.get("/api/shades?n=5&essential=1&limit=13").json()
        last = self.server.get(first["next"]).json()
        self.assertEqual({**last, "shades": len(last["shades"]), "previous": None},
                         {"shades": 13, "complete": True, "next": None, "previous": None,
                          "count": 26, "sizes": [5], "gaps": []})
        self.assertEqual(self.server.get(last["previous"]).json(), first)

    def test_a_record_and_the_stats_are_those_of_the_command_line(self):
        for target, verb in ("/api/shades/S5.83", ["show", "S5.83"]), ("/api/stats", ["stats"]):
            self.assertEqual(self.server.get(target).json(),
                             json.loads(shadecat(self.db, *verb, "--format", "json").stdout))


class Refusals(WebTest):
    def assert_refused(self, target, status, cause):
        self.assertIn(cause, self.server.get("/api" + target, status).json()["error"])
        page = self.server.get(target.replace("/shades/", "/shade/"), status)
        self.assertIn(cause.lower(), page.text("p", class_="notice error").lower())

    def test_bad_parameters(self):
        for query, cause in (("n=five", "'five'"), ("n=0", "'0'"), ("essential=2", "1 or 0"),
                             ("arrows=3-1", "'3-1'"), ("limit=0", "limit"), ("limit=-1", "limit"),
                             ("limit=" + "9" * 30, "limit"), ("after=x", "not a key"),
                             ("after=n1-&before=end", "not both"), ("n=3&n=4", "twice"),
                             ("essentail=1", "'essentail'"), ("where=1", "'where'")):
            self.assert_refused("/shades?" + query, 400, cause)
        for query in "format=pdf", "format=svg", "where=1", "limit=1":
            self.server.get("/download?" + query, 400)

    def test_unknown_entries_and_pages(self):
        for name in "S3.6", "S7.1", "n3-eae", "n2-a", "n3-aez", "nonsense":
            self.assert_refused("/shades/" + name, 404, name)
        self.assert_refused("/nothing", 404, "no page")
        self.server.get("/assets/..%2FCMakeLists.txt", 404)

    def test_nothing_writes(self):
        for method in "POST", "PUT", "DELETE":
            page = self.server.request(method, "/api/shades/S3.3", 405, b"x")
            self.assertEqual(page.headers["Allow"], "GET, HEAD")

    def test_what_users_type_stays_text(self):
        typed = b"\"'></textarea><marquee>&amp;\r\nX-Typed: 1\xff"
        text = urllib.parse.quote(typed, safe="")
        for target, status in (("/shades?n=", 400), ("/shades?ps4=&n=", 303), ("/shade/", 404),
                               ("/", 404), ("/identify?q=", 400), ("/download?format=", 400),
                               ("/identify?q=0&cartan=", 400), ("/download/", 404),
                               ("/shades?contains=", 400), ("/shades?rules=", 400),
                               ("/shades?blocks=", 400), ("/identify?q=0&rules=", 400)):
            page = self.server.get(target + text, status)
            self.assertEqual(page.all("marquee"), [])
            self.assertNotIn("X-Typed", page.headers)
        shown = self.server.get("/shades?n=" + text, 400).all("input", name="n")[0]["value"]
        self.assertEqual(shown, typed.decode(errors="replace"))
        self.assertIn("<marquee>", self.server.get("/api/shades/" + text, 404).json()["error"])

    def test_vertex_names_stay_text(self):
        page = self.server.post("/identify", q='[["<i>", "b"], ["b", "c"], ["c", "<i>"]]')
        self.assertIn("<i>", page.text("dl"))
        self.assertEqual(page.all("i"), [])
