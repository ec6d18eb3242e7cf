"""What explain, identify, show and list say of separated quivers, lifts and candidates."""

import csv
import io
import json
import random
from collections import Counter

from support.explanations import explain, explained
from support.gabriel_proofs import check_lift, check_separation, is_connected, shadow
from support.programs import (DATA_DIR, SHADECAT, ProgramTest, run, shadecat, shadecatd,
                              shared_catalogue)

CANDIDATES = [line.split()[0] for line in (DATA_DIR / "gabriel.txt").read_text().splitlines()
              if line.startswith("n")]
LOOPED_TRIANGLE = "n3-bdb-100101"


def positive(a):
    return [[max(int(entry), 0) for entry in row] for row in a]


def scrambled(r, chance):
    order = chance.sample(range(len(r)), len(r))
    r = chance.choice((r, list(zip(*r))))
    return [[r[i][j] for j in order] for i in order]


class GabrielTest(ProgramTest):
    def command(self, *arguments, **options):
        return run(SHADECAT, *arguments, cwd=self.folder, **options).stdout

    def each(self, items, *options):
        text = "\n".join(item if isinstance(item, str) else json.dumps(item) for item in items)
        return list(map(json.loads,
                        self.command("identify", "--each", *options, input=text).splitlines()))


class Explain(GabrielTest):
    def test_the_lifts_of_size_5_are_proved_and_give_the_known_counts(self):
        chance = random.Random(1)
        verdicts, keys = Counter(), []
        exported = shadecat(shared_catalogue("5"), "export", "--essential").stdout
        for shade in json.loads(exported)["shades"]:
            a = scrambled(shade["matrix"], chance)
            answer = explained(a)
            check_separation(self, positive(a), answer)
            self.assertEqual(bool(answer["lifts"]), shade["is_separated_tame"])
            for lift in answer["lifts"]:
                self.assertEqual(shadow(lift["arrow_matrix"]), a)
                verdicts[check_lift(self, lift)] += 1
                keys += [(lift["key"], lift["label"])] if lift["is_candidate"] else []
        self.assertEqual(verdicts, {"no_growth": 97, "wild_tree": 84, "candidate": 34})
        self.assertEqual(sorted(keys), [(key, f"Q5.{k}") for k, key in enumerate(
            (key for key in CANDIDATES if key.startswith("n5")), 1)])

    def test_a_wild_part_holds_for_entries_of_any_size(self):
        for big in 3, 200, 10 ** 40:
            answer = explained([[0, big], [-big, 0]])
            check_separation(self, [[0, big], [0, 0]], answer)
            self.assertEqual(answer["lifts"], [])
            self.assertIn(f"= {2 - big} < 0", explain([[0, big], [-big, 0]]).stdout)

    def test_the_text_says_why_each_lift_stays_or_goes(self):
        text = self.command("explain", "S3.4")
        answer = explained("S3.4")
        for lift in answer["lifts"]:
            if lift["is_candidate"]:
                self.assertIn(f"{lift['label']}  {lift['key']}", text)
        for name, heading in ("no_growth", "\nNo growth "), ("wild_tree", "\nWild tree "):
            self.assertEqual(text.count(heading), sum(bool(lift[name]) for lift in answer["lifts"]))
        self.assertIn("a candidate need not belong to an algebra", " ".join(text.split()))

    def test_a_candidate_is_explained_by_key_or_label(self):
        for name in LOOPED_TRIANGLE, self.each([LOOPED_TRIANGLE])[0]["gabriel"]["label"]:
            answer = explained(name)
            self.assertEqual((answer["key"], answer["gabriel"]["key"]), ("n3-bdb", LOOPED_TRIANGLE))
            self.assertIn("Glued from   loop (1), loop (2), loop (3), triangle",
                          self.command("explain", name))
        self.assertIsNone(explained("n3-bdb")["gabriel"])


class Identify(GabrielTest):
    def test_each_candidate_is_named_in_any_numbering(self):
        chance = random.Random(2)
        named = [answer["gabriel"] for answer in self.each(CANDIDATES)]
        again = self.each([scrambled(quiver["arrow_matrix"], chance) for quiver in named], "--arrows")
        self.assertEqual([answer["gabriel"]["key"] for answer in again], CANDIDATES)
        labels = [quiver["label"] for quiver in named]
        self.assertEqual([answer["gabriel"]["key"] for answer in self.each(labels)], CANDIDATES)
        for answer in again:
            check_separation(self, answer["gabriel"]["arrow_matrix"], answer["gabriel"])
            self.assertEqual(check_lift(self, answer["gabriel"]), "candidate")

    def test_random_quivers_are_judged_as_given(self):
        chance = random.Random(3)
        quivers = []
        for n in [*range(1, 9), 20] * 40:
            arrows = Counter((i, j) for _ in range(2) for i, j in enumerate(chance.sample(range(n), n))
                             if chance.random() < 0.95)
            arrows.update([(chance.randrange(n), chance.randrange(n))] * chance.choice((0, 0, 1)))
            quivers.append([[arrows[i, j] for j in range(n)] for i in range(n)])
        verdicts = set()
        for r, answer in zip(quivers, self.each(quivers, "--arrows"), strict=True):
            judged = answer["gabriel"]
            self.assertEqual(judged["arrow_matrix"], r)
            check_separation(self, positive(shadow(r)), answer)
            check_separation(self, r, judged)
            edges = [(i, j) for i, row in enumerate(r) for j, count in enumerate(row) if count]
            self.assertEqual(judged["is_connected"], is_connected(len(r), edges))
            is_lift = judged["is_connected"] and judged["is_separated_tame"]
            verdicts.add(check_lift(self, judged) if is_lift else judged["is_candidate"])
        self.assertEqual(verdicts, {False, "no_growth", "wild_tree", "candidate"})

    def test_the_text_names_it_or_gives_the_cause(self):
        for quiver, words in (("a -> a, a -> a", "This is Q1.1, a candidate"),
                              ("a -> a, a -> a, a -> a", "Gabriel quiver: it is not separated-tame"),
                              ("a -> a, b -> b", "it is not connected"),
                              ("a -> b -> a", "No growth")):
            self.assertIn(words, self.command("identify", input=quiver))

    def test_csv_names_the_candidates(self):
        text = self.command("identify", "--each", "--format", "csv", input="n1--2\nn3-bdb\nn2-a\n")
        self.assertEqual([(row["is_candidate"], row["gabriel_key"], row["gabriel_label"])
                          for row in csv.DictReader(io.StringIO(text))],
                         [("1", "n1--2", "Q1.1"), ("0", "", ""), ("0", "", "")])

    def test_rules_speak_of_a_named_candidate_and_of_the_shadow_of_other_input(self):
        named, typed = self.each([LOOPED_TRIANGLE, "1 -> 1 -> 2 -> 2 -> 3 -> 3 -> 1"],
                                 "--rule", "loop: a -> a")
        self.assertEqual([len(strikes["struck_by"])
                          for strikes in (named, named["gabriel"], typed, typed["gabriel"])],
                         [1, 1, 0, 1])

    def test_a_label_past_the_listed_sizes_needs_a_catalogue(self):
        self.command("identify", "Q5.35", status=2)
        self.command("identify", "Q9.1", status=3)
        shadecatd(self.db, "ingest", 9, "--gabriel")
        answer = json.loads(shadecat(self.db, "identify", "Q9.1372", "--format", "json").stdout)
        self.assertEqual(answer["gabriel"]["label"], "Q9.1372")


class ShowAndList(GabrielTest):
    def test_show_takes_a_key_without_a_catalogue(self):
        text = self.command("show", LOOPED_TRIANGLE, "--rule", "loop: a -> a")
        for words in "Shadow       n3-bdb", "Euclidean A5", "Struck out by the rule.":
            self.assertIn(words, text)
        self.assertEqual(json.loads(self.command("identify", "--format", "json", input=text))
                         ["gabriel"]["key"], LOOPED_TRIANGLE)

    def test_show_proves_a_shade_wild(self):
        shade = json.loads(shadecat(shared_catalogue("5"), "export", "--no-separated-tame").stdout)
        key = shade["shades"][0]["key"]
        u = ", ".join(map(str, explained(key)["wild_part"]["u"]))
        self.assertIn(f"Wild part    u = ({u})", self.command("show", key))

    def test_the_table_has_the_fields_of_the_records(self):
        shadecatd(self.db, "ingest", "1-5", "--gabriel")
        records = json.loads(shadecat(self.db, "export", "--gabriel").stdout)["quivers"]
        heading, *rows = shadecat(self.db, "list", "--gabriel").stdout.splitlines()
        self.assertEqual(heading.split(), "label key loops 2-cycles glued arrows".split())
        self.assertEqual([row.split() for row in rows],
                         [[q["label"], q["key"], str(q["loops"]), str(q["two_cycles"]),
                           "yes" if q["is_glued"] else "no", str(sum(map(sum, q["arrow_matrix"])))]
                          for q in records])
