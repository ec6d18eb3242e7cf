"""Every verb and every route, against every state that a catalogue can be in.

Each state holds some of one size. A question gets the whole size's answer or a refusal, never a
third thing, and the state says which of the two. A label is found exactly if its row is stored with
its position; only `identify` and `explain` work out the labels of sizes up to 6 themselves.
"""

import functools
import resource
import shutil
import urllib.parse

from support.programs import (DATA_DIR, DIGESTS, SHADECAT, SHADECATD, SOURCE_DIR, ProgramTest, jobs,
                              shadecat, shadecatd, shared_catalogue, sql, stats, verbs_of)
from support.web import Server

RULES = SOURCE_DIR / "docs" / "examples" / "essential.rules"
SUBSET = "--essential", "--max-degree", "0-2"
NARROW = {"essential": "1", "max-degree": "0-2", "arrows": "9-10"}  # within every finished part
WIDE = {"arrows": "0-8"}
FIRST, LAST = "position", "position desc"  # the first shade is no shadow, and the last is essential


def options(question):
    return [f"--{name}" if value == "1" else f"--{name}={value}" for name, value in question.items()]


def cut_short():
    resource.setrlimit(resource.RLIMIT_FSIZE, (3_000_000, 3_000_000))


@functools.cache
def whole_answer(n, *filters):
    return int(shadecat(shared_catalogue("5-7"), "count", "--n", n, *filters).stdout)


class StateTest(ProgramTest):
    def check(self, n, answers, labelled=()):
        before = self.db.read_bytes()
        self.asked = set()
        for question in NARROW, WIDE:
            self.check_question(n, question, question in answers)
        self.check_other_verbs(n)
        self.server = Server(self.db, self.addCleanup)
        for end in FIRST, LAST:
            self.check_label(n, end, end in labelled)
        self.check_routes(n, answers)
        self.assertEqual(self.asked, set(verbs_of(SHADECAT)))
        self.assertEqual(self.db.read_bytes(), before)
        self.db.chmod(0o644)
        self.check_writers(n)

    def ask(self, verb, *arguments, allowed=(0,)):
        self.asked.add(verb)
        result = shadecat(self.db, verb, *arguments, status=None)
        self.assertIn(result.returncode, allowed, (verb, arguments, result.stderr))
        if result.returncode == 3:
            self.assertIn("shadecatd ", result.stderr)
        return result.stdout

    def check_question(self, n, question, is_answered):
        filters = "--n", n, *options(question)
        site = self.folder / f"site-{len(question)}"
        outputs = [self.ask(*command, *filters, allowed=[0 if is_answered else 3]) for command in (
            ["count"], ["export", "--format=jsonl"], ["list"], ["sieve", RULES], ["cite"],
            ["publish", site])]
        self.assertEqual(site.exists(), is_answered)
        right = whole_answer(n, *options(question))
        self.assertGreater(right, 0)
        if is_answered:
            self.assertEqual((int(outputs[0]), outputs[1].count('"key"')), (right, right))
        else:
            self.assertEqual(set(outputs), {""})
        self.assertLessEqual(int(self.ask("count", *filters, "--allow-partial")), right)

    def check_other_verbs(self, n):
        self.key = sql(shared_catalogue("5-7"), "select key from shades where n = ? limit 1", n)[0][0]
        for verb in "show", "identify", "explain":
            self.assertIn(self.key, self.ask(verb, self.key))
        for verb in "stats", "status":
            self.ask(verb)
            self.ask(verb, "--format=json")
        self.ask("sql", "select count(matrix) from shades where arrows < 9")
        self.ask("snapshot", self.folder / "copy.db")
        self.ask("verify", allowed=(0,) if stats(self.db) else (3,))

    def check_label(self, n, end, is_stored):
        ((label, key),) = sql(shared_catalogue("5-7"),
                              f"select label, key from shades where n = ? order by {end} limit 1", n)
        for verb in "show", "identify", "explain":
            if is_stored or (n <= 6 and verb != "show"):
                self.assertIn(key, self.ask(verb, label))
            else:
                self.assertEqual(self.ask(verb, label, allowed=(3,)), "")
        self.server.get(f"/api/shades/{label}", 200 if is_stored else 404)
        self.assertEqual(self.server.status_of(f"/shade/{label}") == 404, not is_stored)

    def check_routes(self, n, answers):
        self.asked.add("serve")
        server = self.server
        for target in "/", "/api/stats", "/shades", f"/identify?q={self.key}", f"/shade/{self.key}":
            server.get(target)
        for target in ("/random", f"/random?n={n}", f"/api/shades/{self.key}",
                       f"/download/{self.key}?format=svg", "/api/shades", "/download"):
            self.assertIn(server.status_of(target), (200, 303, 404, 409), target)
        for question in NARROW, WIDE:
            query = urllib.parse.urlencode({"n": n, **question})
            is_answered = question in answers
            self.assertEqual("Incomplete" in server.get(f"/shades?{query}").text(), not is_answered)
            self.assertEqual(server.get(f"/api/shades?{query}").json()["complete"], is_answered)
            server.get(f"/download?{query}", 200 if is_answered else 409)
            self.assertIn(server.status_of(f"/random?{query}"), (303, 404, 409))

    def check_writers(self, n):
        other = self.folder / "other.db"
        shadecatd(other, "ingest", 2)
        job = shadecatd(self.db, "enqueue", 8).stdout.strip()
        commands = (["cancel", job], ["census", 5], ["migrate"], ["merge", other, "--n", 2],
                    ["ingest", n])
        for command in commands:
            shadecatd(self.db, *command)
        self.assertEqual(stats(self.db)[n]["digest"], DIGESTS[n])
        job = int(shadecatd(self.db, "enqueue", 1).stdout)
        self.start_worker("run")
        self.wait_until(lambda: jobs(self.db)[job]["state"] == "done")
        self.assertEqual({"enqueue", "run", *(command[0] for command in commands)},
                         set(verbs_of(SHADECATD)))

    def test_no_file_or_an_empty_one(self):
        operands = {"show": ["S5.1"], "sql": ["select 1"], "snapshot": [self.folder / "copy.db"],
                    "identify": ["S5.1"], "explain": ["S5.1"], "sieve": [RULES], "cite": ["--n=5"],
                    "publish": [self.folder / "site"], "serve": ["--port=0"]}
        for cause in "no catalogue", "it is empty":
            for verb in verbs_of(SHADECAT):
                self.assert_refused(shadecat(self.db, verb, *operands.get(verb, []), status=2), cause)
            self.db.touch()

    def test_only_a_queue(self):
        shadecatd(self.db, "enqueue", 6)
        self.check(6, [])

    def test_a_census(self):
        shadecatd(self.db, "census", 6)
        self.check(6, [])

    def test_a_shard_of_a_census(self):
        shadecatd(self.db, "census", 6, "--shard", "1/3")
        self.check(6, [])

    def test_a_shard(self):
        shadecatd(self.db, "ingest", 6, "--shard", "1/3")
        self.check(6, [])

    def test_a_partial_merge(self):
        shards = [self.folder / f"{i}.db" for i in (76, 159)]
        for shard in shards:
            shadecatd(shard, "ingest", 7, "--shard", f"{shard.stem}/308")
        shadecatd(self.db, "merge", *shards, status=3)
        self.check(7, [])

    def test_an_unfinished_size(self):
        shadecatd(self.db, "ingest", 7, status=1, preexec_fn=cut_short)
        self.check(7, [], [FIRST])

    def test_only_essential_shadows_with_a_fuller_ingest_unfinished(self):
        shadecatd(self.db, "ingest", 7, "--only", "essential")
        shadecatd(self.db, "ingest", 7, status=1, preexec_fn=cut_short)
        self.check(7, [NARROW], [LAST])

    def test_a_subset_beside_a_census(self):
        shadecatd(self.db, "ingest", 6, *SUBSET)
        shadecatd(self.db, "census", 6)
        self.check(6, [NARROW])

    def test_a_shard_of_a_subset(self):
        shadecatd(self.db, "ingest", 6, *SUBSET, "--shard", "0/2")
        self.check(6, [])

    def test_a_whole_size_whose_log_is_gone(self):
        shadecatd(self.db, "ingest", 6)
        sql(self.db, "pragma journal_mode = wal")
        self.check(6, [NARROW, WIDE], [FIRST, LAST])

    def test_a_read_only_file_of_format_1(self):
        shutil.copy(DATA_DIR / "format-1.db", self.db)
        self.db.chmod(0o444)
        self.check(6, [NARROW], [LAST])
