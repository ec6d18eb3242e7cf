"""Candidate Gabriel quivers: storing, filtering, exporting and verifying them."""

import csv
import hashlib
import json
import random
import shutil
import signal
import time

from support.programs import (CANDIDATE_DIGESTS, DATA_DIR, DIGESTS, ProgramTest, jobs, shadecat,
                              shadecatd, shared_catalogue, sql, stats)

REFERENCE = [line.split() for line in (DATA_DIR / "gabriel.txt").read_text().splitlines()]


def candidates(db, *filters):
    return json.loads(shadecat(db, "export", "--gabriel", *filters).stdout)["quivers"]


def candidate_sizes(db):
    result = shadecat(db, "stats", "--gabriel", "--format", "json")
    return {size["n"]: size for size in json.loads(result.stdout)["sizes"]}


class AskingTest(ProgramTest):
    def setUp(self):
        super().setUp()
        self.db = shared_catalogue("1-6", gabriel="1-8")

    def test_a_candidate_serves_as_a_pattern_by_its_label_also_from_a_file(self):
        path = self.folder / "pattern.txt"
        path.write_text("Q5.12\n")
        for pattern in ("full Q5.12", f"full {path}"):
            found = candidates(self.db, "--n", "5", "--contains", pattern)
            self.assertEqual([record["label"] for record in found], ["Q5.12"])

    def test_keys_labels_and_glued_flags_are_those_of_the_reference(self):
        records = candidates(self.db, "--n", "1-7")
        self.assertEqual([[record["key"], str(int(record["is_glued"]))] for record in records],
                         REFERENCE)
        self.assertEqual([record["label"] for record in records if record["n"] == 5],
                         [f"Q5.{position}" for position in range(1, 35)])

    def test_the_funnel(self):
        self.assertEqual(
            [[size[name] for name in ("candidates", "glued", "shadows_with_candidate")]
             for size in candidate_sizes(self.db).values()],
            [[1, 1, 1], [2, 2, 1], [8, 6, 4], [14, 6, 6], [34, 18, 15], [82, 50, 37], [181, 65, 76],
             [499, 212, 180]])
        rows = [line.split() for line in shadecat(self.db, "stats", "--gabriel").stdout.splitlines()]
        self.assertEqual(rows[6], ["6", "1,290", "516", "223", "119", "37", "82", "50"])
        self.assertEqual(rows[8], ["8", "?", "?", "?", "?", "180", "499", "212"])

    def test_shades_are_as_without_candidates(self):
        for view in "shades", "quiver_arrows", "(select n, stored_rows, digest from sizes)":
            everything = f"select * from {view} order by 1, 2, 3"
            self.assertEqual(sql(self.db, everything), sql(shared_catalogue(), everything))
        self.assertEqual(shadecat(self.db, "count").stdout, "1447\n")
        self.assertEqual(list(stats(self.db)), [1, 2, 3, 4, 5, 6])

    def test_the_views_and_csv_hold_the_records(self):
        records = candidates(self.db)
        as_stored = [tuple(json.dumps(value, separators=(",", ":")) if isinstance(value, list)
                           else value for value in record.values()) for record in records]
        self.assertEqual(sql(self.db, "select * from gabriel_quivers order by n, key"), as_stored)
        table = list(csv.reader(
            shadecat(self.db, "export", "--gabriel", "--format", "csv").stdout.splitlines()))
        self.assertEqual(table[0], list(records[0]))
        self.assertEqual([row[4] for row in table[1:]], [row[4] for row in as_stored])
        self.assertEqual(
            sorted(sql(self.db, "select * from gabriel_arrows")),
            sorted((record["key"], i, j, entry) for record in records
                   for i, row in enumerate(record["arrow_matrix"], 1)
                   for j, entry in enumerate(row, 1) if entry))
        keys = "".join(record["key"] + "\n" for record in records if record["n"] == 8)
        self.assertEqual(sql(self.db, "select is_complete, digest from gabriel_sizes where n = 8"),
                         [(1, hashlib.sha256(keys.encode()).hexdigest())])

    def test_filters_speak_of_the_quiver_or_of_its_shadow(self):
        records = candidates(self.db, "--n", "1-6")
        shadows = {shade["key"]: shade
                   for shade in json.loads(shadecat(self.db, "export").stdout)["shades"]}
        questions = [
            (["--glued"], lambda q, a: q["is_glued"]),
            (["--no-glued", "--loops", "1-2"], lambda q, a: not q["is_glued"] and 0 < q["loops"] < 3),
            (["--two-cycles", 1], lambda q, a: q["two_cycles"] == 1),
            (["--of", "S3.4"], lambda q, a: a["label"] == "S3.4"),
            (["--of", "N3-CCC"], lambda q, a: a["key"] == "n3-ccc"),
            (["--arrows", 6, "--connected"], lambda q, a: a["arrows"] == 6 and a["is_connected"]),
            (["--no-mutation-finite", "--loops", 0],
             lambda q, a: not a["is_mutation_finite"] and not q["loops"]),
            (["--triangulation", "--no-glued"], lambda q, a: a["triangulations"] and not q["is_glued"]),
            (["--contains", "a -> a"], lambda q, a: q["loops"]),
            (["--rule", "x: a -> b -> a"], lambda q, a: not q["two_cycles"]),
            (["--where", "loops > nullity", "--glued"],
             lambda q, a: q["loops"] > a["nullity"] and q["is_glued"])]
        for filters, holds in questions:
            expected = [record for record in records if holds(record, shadows[record["shadow"]])]
            self.assertTrue(0 < len(expected) < len(records), filters)
            self.assertEqual(candidates(self.db, "--n", "1-6", *filters), expected, filters)
            self.assertEqual(shadecat(self.db, "count", "--gabriel", "--n", "1-6", *filters).stdout,
                             f"{len(expected)}\n")
        query = "select count(*) from gabriel_quivers where n < 7 and contains(key, 'a -> a')"
        self.assertEqual(shadecat(self.db, "sql", query, "--format", "csv").stdout.split()[1],
                         str(sum(record["loops"] > 0 for record in records)))

    def test_wrong_questions_are_refused(self):
        for filters, cause in ((["--glued"], "needs --gabriel"), (["--of", "S3.4"], "needs --gabriel"),
                               (["--gabriel", "--of", "Q3.4"], "of a shadow"),
                               (["--gabriel", "--of", "n1--2"], "of a shadow"),
                               (["--gabriel", "--of", "n3-dbd"], "not basic")):
            self.assert_refused(shadecat(self.db, "count", *filters, status=2), cause)
        self.assert_refused(shadecat(self.db, "show", "Q5.35", status=2), "no Q5.35")

    def test_an_incomplete_answer_has_status_3(self):
        for verb in "count", "list", "export", "cite":
            self.assert_refused(shadecat(self.db, verb, "--gabriel", "--n", "7-9", status=3),
                                "ingest 9 --gabriel")
            self.assert_refused(shadecat(shared_catalogue(), verb, "--gabriel", status=3),
                                "ingest 1-8 --gabriel")
        self.assert_refused(shadecat(self.db, "count", "--gabriel", "--of", "n9-" + "c" * 36, status=3),
                            "ingest 9 --gabriel")
        self.assert_refused(shadecat(self.db, "show", "Q9.1", status=3), "ingest 9 --gabriel")
        partial = shadecat(self.db, "export", "--gabriel", "--n", "8-9", "--allow-partial")
        self.assertFalse(json.loads(partial.stdout)["complete"])


class StoringTest(ProgramTest):
    def test_candidates_and_shades_leave_each_other_alone(self):
        for arguments in (["--gabriel"], ["--triangulation"], [], ["--gabriel", "--force"],
                          ["--force"]):
            shadecatd(self.db, "ingest", 6, *arguments)
            self.assertEqual(shadecat(self.db, "count", "--gabriel").stdout, "82\n")
        self.assertIn("nothing to do", shadecatd(self.db, "ingest", 6, "--gabriel").stderr)
        self.assertEqual(stats(self.db)[6]["digest"], DIGESTS[6])
        self.assertEqual(sql(self.db, "select count(*) from gabriel_rows"), [(82,)])
        self.assertEqual(shadecat(self.db, "verify", 6).stdout.count("size 6: complete"), 2)

    def test_what_cannot_be_done_is_refused_at_once(self):
        for verb in "ingest", "enqueue":
            self.assert_refused(shadecatd(self.db, verb, "5,13", "--gabriel", status=2), "limit")
            for other in ["--essential"], ["--only", "shadows"]:
                self.assert_refused(shadecatd(self.db, verb, 5, "--gabriel", *other, status=2),
                                    "no filter")
        self.assertEqual(self.files(), {})

    def test_the_queue_of_an_older_file_takes_them(self):
        shutil.copy(DATA_DIR / "format-2.db", self.db)
        job = int(shadecatd(self.db, "enqueue", 5, "--gabriel").stdout)
        self.start_worker("run")
        self.wait_until(lambda: jobs(self.db)[job]["state"] == "done")
        self.assertEqual([jobs(self.db)[job][name] for name in ("task", "message")],
                         ["ingest 5 --gabriel", "34 candidates"])

    def test_killed_at_seeded_moments(self):
        moments = random.Random(9)
        start = time.monotonic()
        shadecatd(self.folder / "calm.db", "ingest", 9, "--gabriel")
        duration = time.monotonic() - start
        self.assertEqual(candidate_sizes(self.folder / "calm.db")[9]["digest"], CANDIDATE_DIGESTS[9])
        kills = 0
        while kills < 8:
            self.db = self.folder / f"after-{kills}.db"
            shadecatd(self.db, "ingest", 1, "--gabriel")
            while shadecat(self.db, "count", "--gabriel", "--n", 9, status=None).returncode == 3:
                worker = self.start_worker("ingest", 9, "--gabriel")
                time.sleep(moments.uniform(0, 0.7) * duration)
                worker.kill()
                kills += worker.wait() == -signal.SIGKILL
            self.assertEqual(candidate_sizes(self.db)[9]["digest"], CANDIDATE_DIGESTS[9])
            self.assertEqual(len(candidates(self.db, "--n", 9)), 1372)

    def test_shards_have_no_labels_until_they_are_merged(self):
        parts = [self.folder / f"{shard}.db" for shard in range(3)]
        for shard, part in enumerate(parts):
            shadecatd(part, "ingest", 9, "--gabriel", "--shard", f"{shard}/3")
        shadecatd(self.db, "merge", *parts[:2], status=3)
        self.assert_refused(shadecat(self.db, "count", "--gabriel", status=3), "lacks shards 2 of 3")
        self.assertEqual({record["label"] for record in candidates(self.db, "--allow-partial")}, {None})
        self.assertIn("NOT complete", shadecat(self.db, "verify", 9, status=3).stdout)
        shadecatd(self.db, "merge", parts[2])
        self.assertEqual(candidate_sizes(self.db)[9]["digest"], CANDIDATE_DIGESTS[9])
        self.assertEqual(candidates(self.db)[-1]["label"], "Q9.1372")


class VerifyingTest(ProgramTest):
    def test_each_kind_of_damage_is_found(self):
        markov = "key = 'n3-aea-000000'"
        for damage, finding in (
                (f"update shade_rows set witness = '[1,1,2]' where {markov}", "witness"),
                ("update shade_rows set witness = '[1,1]' where key = 'n2-c-110'", "growth"),
                (f"update gabriel_rows set pieces = null, is_glued = 0 where {markov}", "pieces"),
                (f"update gabriel_rows set pieces = replace(pieces, '3,2', '2,3') where {markov}",
                 "pieces"),
                (f"update gabriel_rows set loops = 1 where {markov}", "arrows"),
                (f"update gabriel_rows set arrow_matrix = '[[0]]' where {markov}", "arrows"),
                (f"delete from gabriel_rows where {markov}", "pieces"),
                ("insert into gabriel_rows select build, 'n1--1', '[[1]]', null, 0, 1, 0 "
                 "from gabriel_rows where key = 'n1--2'", "no row"),
                ("update shade_rows set key = 'n1--1' where key = 'n1--2'", "n1--1"),
                (f"delete from shade_rows where {markov}", "n3-aea-000000")):
            shutil.copy(shared_catalogue(None, gabriel="1-3"), self.db)
            sql(self.db, damage)
            self.assertIn(finding, shadecat(self.db, "verify", status=1).stderr, damage)

    def test_a_list_that_is_sound_but_short_is_not_called_complete(self):
        shadecatd(self.db, "ingest", 7, "--gabriel", "--shard", "0/2")
        sql(self.db, "update builds set shard_count = 1, "
                     "unit_count = (select units_done from build_parts)")
        keys = [key for key, in sql(self.db, "select key from shade_rows order by key")]
        for position, key in enumerate(keys, 1):
            sql(self.db, "update shade_rows set ordinal = ? where key = ?", position, key)
        sql(self.db, "insert into landmarks select build, 1, min(key) from shade_rows")
        self.assertIn("lacks the candidate", shadecat(self.db, "verify", status=1).stderr)
