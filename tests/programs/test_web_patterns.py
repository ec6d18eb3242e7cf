"""Patterns, rules and the structure filters in the gallery, the API and the downloads."""

import json
import re
import shlex
import shutil

from support.programs import (DATA_DIR, SOURCE_DIR, ProgramTest, shadecat, shadecatd,
                              shared_catalogue)
from support.web import Server, address

RULE_FILE = SOURCE_DIR / "docs" / "examples" / "essential.rules"
RULES = RULE_FILE.read_text()
LOOSE = "a -> b unless b -> c -> a"


class Patterns(ProgramTest):
    @classmethod
    def setUpClass(cls):
        cls.server = Server(shared_catalogue(), cls.addClassCleanup)

    def exported(self, *options):
        return json.loads(shadecat(shared_catalogue(), "export", *options).stdout)["shades"]

    def test_each_filter_gives_what_the_command_line_gives(self):
        for parameters, options in (
                ({"contains": ["a => b", LOOSE]}, ["--contains", "a => b", "--contains", LOOSE]),
                ({"avoids": "full S3.4"}, ["--avoids", "full S3.4"]),
                ({"rules": RULES}, ["--rules", RULE_FILE]),
                ({"mutation_finite": 0}, ["--no-mutation-finite"]),
                ({"block_decomposable": 1}, ["--block-decomposable"]),
                ({"triangulation": 1}, ["--triangulation"]),
                ({"blocks": "II, IV,V", "no_blocks": "II"},
                 ["--blocks", "II,IV,V", "--no-blocks", "II"])):
            with self.subTest(parameters):
                expected = self.exported("--n", 5, *options)
                self.assertTrue(0 < len(expected) < 138)
                api = address("/api/shades", n=5, limit=7, **parameters)
                self.assertEqual(self.server.records(api), expected)
                self.assertEqual(self.server.get(api).json()["count"], len(expected))
                page = self.server.get(address("/shades", n=5, limit=240, **parameters))
                self.assertEqual(page.keys(), [shade["key"] for shade in expected])
                self.assertEqual(self.server.get(page.links("/download")[0]).json()["shades"],
                                 expected)
                command = shlex.split(page.all("pre")[0]["text"])
                self.assertEqual(self.exported(*command[2:]), expected)
                picked = self.server.get(page.links("/random?")[0], 303).headers["Location"]
                self.assertIn(picked, page.links())

    def test_each_picture_shows_a_true_match(self):
        shades = self.exported("--n", 5, "--contains", "x => y -> z")
        page = self.server.get(address("/shades", n=5, contains="x => y -> z", limit=240))
        places = [span["text"] for span in page.all("span", class_="where")]
        self.assertEqual(len(places), len(shades))
        for shade, place in zip(shades, places):
            x, y, z = (int(vertex) - 1 for vertex in re.findall(r"\d+", place))
            sign = -1 if "opposite" in place else 1
            self.assertEqual(sign * shade["matrix"][x][y], 2)
            self.assertGreater(sign * shade["matrix"][y][z], 0)
        cards = page.body.split(b'<ul class="gallery')[1].split(b"<li>")[1:]
        self.assertTrue(all(b'class="match"' in card for card in cards))
        self.assertIn(places[0], self.server.get(page.links("/shade/")[0]).text("section",
                                                                                id="findings"))

    def test_the_sieve_is_the_command_lines_and_its_numbers_lead_to_that_many(self):
        page = self.server.get(address("/shades", n="5-6", shadow=1, rules=RULES))
        self.assertEqual(page.text("h1"), "249 surviving shadows of sizes 5-6")
        sieve = json.loads(shadecat(shared_catalogue(), "sieve", RULE_FILE, "--n", "5-6",
                                    "--shadow", "--format", "json").stdout)
        self.assertEqual([row[-2:] for row in page.rows("sieve")[2:]], [
            ["", str(sieve["total"])],
            *([str(rule["strikes"]), str(rule["strikes_first"])] for rule in sieve["rules"]),
            ["", str(sieve["survivors"])]])
        counts = [a for a in page.all("a") if a["text"].isdigit()]
        self.assertEqual(len(counts), 4)
        for count in counts:
            self.assertEqual(self.server.get(count["href"]).text("h1").split()[0], count["text"])

    def test_every_example_finds_something(self):
        page = self.server.get("/shades?n=6")
        examples = [link for link in page.links() if re.search("contains=|avoids=|rules=", link)]
        self.assertEqual(len(examples), 6)
        for link in examples:
            self.assertRegex(self.server.get(link).text("h1"), "^[1-9].* of size 6$")

    def test_a_wrong_pattern_is_placed_and_kept(self):
        page = self.server.get(address("/shades", rules="A: a -> b\nB: a -> "), 400)
        self.assertRegex(page.text("p", class_="notice error"), r"line 2, column \d")
        self.assertEqual(page.all("textarea")[0]["text"], "\nA: a -> b\nB: a -> ")
        self.assertIn("line 1, column", self.server.get(
            address("/api/shades", contains="a -> -> b"), 400).json()["error"])

    def test_a_files_name_is_only_text(self):
        quiver = self.folder / "quiver.txt"
        quiver.write_text("0 1\n-1 0\n")
        for name, path in ("rules", RULE_FILE), ("contains", quiver), ("avoids", quiver):
            for route in "/shades", "/api/shades", "/download", "/random", "/shade/S3.3":
                self.server.get(address(route, **{name: path}), 400)

    def test_a_rules_name_stays_text(self):
        rules = '<marquee>"é: a => b'
        for target in "/shades", "/shade/S3.3":
            page = self.server.get(address(target, rules=rules))
            self.assertEqual(page.all("marquee"), [])
            self.assertIn('<marquee>"é', page.text())
        download = self.server.get(address("/download", n=3, rules=rules))
        self.assertEqual(download.headers.get_filename(), "shades_n3_rules.json")


class Format1(ProgramTest):
    def test_it_is_served_as_it_is(self):
        shutil.copy(DATA_DIR / "format-1.db", self.db)
        before = self.files()
        server = Server(self.db, self.addCleanup)
        self.assertEqual(server.get(address("/shades", n=3, contains="a => b => c")).keys(),
                         ["n3-ada", "n3-aea"])
        self.assertIn("1 triangulation quiver has",
                      server.get("/shade/S3.4").text("section", id="triangulations"))
        for route in "/shades", "/api/shades", "/download", "/random":
            self.assertIn(b"shadecatd migrate", server.get(f"{route}?triangulation=1", 409).body)
        self.assertEqual(self.files(), before)


class Subset(ProgramTest):
    def test_it_passes_for_no_more_than_it_is(self):
        shadecatd(self.db, "ingest", 6, "--shadow", "--rules", RULE_FILE)
        shadecatd(self.db, "ingest", 10, "--triangulation")
        server = Server(self.db, self.addCleanup)
        front = server.get("/")
        self.assertEqual(front.rows("counts")[1][:3], ["6", "≥ 223", "≥ 223"])
        own = [server.get(a["href"]) for a in front.all("a") if a["text"].endswith(" shades")]
        self.assertEqual([page.text("p", id="completeness")[:9] for page in own], ["Complete."] * 2)
        self.assertEqual(own[0].text("h1"), "223 surviving shadows of size 6")
        self.assertEqual(own[0].rows("sieve")[2], ["Before the rules", "", "≥ 223"])
        self.assertRegex(server.get("/shades?n=10&essential=1").text("h1"), "^At least")
        server.get("/download?n=10", 409)

        entry = server.get(own[1].links("/shade/")[0])
        self.assertRegex(entry.text("h1"), "^n10-")
        self.assertIn("Next stored", entry.text())
        both = address("/api/shades", n="6,10", triangulation=1, limit=16)
        self.assertEqual(server.records(both), json.loads(shadecat(
            self.db, "export", "--n", "6,10", "--triangulation", "--allow-partial").stdout)["shades"])
