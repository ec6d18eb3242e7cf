"""Shards and their merge."""

import json
import random
import resource
import shutil
import signal
import time

from support.programs import (DIGESTS, ProgramTest, shadecat, shadecatd, shared_catalogue, sql,
                              stats)


def limited(kind, most):
    return {"preexec_fn": lambda: resource.setrlimit(kind, (most, most))}


class MergeTest(ProgramTest):
    def shards(self, count, *work):
        files = [self.folder / f"{'-'.join(map(str, work))}-{i}-of-{count}.db" for i in range(count)]
        for i, file in enumerate(files):
            shadecatd(file, *work, "--shard", f"{i:03}/{count:03}")
        return files

    def test_a_merge_in_instalments_names_what_is_missing_and_labels_only_at_the_end(self):
        files = self.shards(5, "ingest", 6)
        self.assertIn("lacks shards 0,2-3 of 5",
                      shadecatd(self.db, "merge", files[4], files[1], status=3).stderr)
        for db in self.db, files[0]:
            shadecat(db, "count", "--n", 6, status=3)
            partial = json.loads(shadecat(db, "export", "--allow-partial").stdout)
            self.assertFalse(partial["complete"])
            self.assertEqual({shade["label"] for shade in partial["shades"]}, {None})
            self.assertEqual(sql(db, "select distinct label, position from shades"), [(None, None)])
            self.assertIn("NOT complete", shadecat(db, "verify").stdout)
        shadecatd(self.db, "merge", files[3], files[0], files[2], files[0])
        self.assertEqual(stats(self.db)[6]["digest"], DIGESTS[6])
        self.assertIn("size 6: complete", shadecat(self.db, "verify").stdout)
        before = self.files()
        shadecatd(self.db, "merge", *files, self.db)
        self.assertEqual(self.files(), before)

    def test_shards_of_essential_shadows_get_their_labels(self):
        shadecatd(self.db, "merge", *self.shards(3, "ingest", "5-6", "--only", "essential"))
        self.assertEqual(shadecat(self.db, "export", "--n", "5-6", "--essential").stdout,
                         shadecat(shared_catalogue(), "export", "--n", "5-6", "--essential").stdout)

    def test_census_shards_add_up(self):
        files = self.shards(4, "census", "6-7")
        shadecatd(self.db, "merge", *files[:3], status=3)
        self.assertIsNone(stats(self.db)[7]["shades"])
        shadecatd(self.db, "merge", *files)
        self.assertEqual([(size["shades"], size["shadows"], size["essential"])
                          for size in stats(self.db).values()],
                         [(1290, 516, 223), (361357, 14354, 6254)])

    def test_whole_sizes_are_copied(self):
        essential = self.folder / "essential.db"
        shadecatd(essential, "ingest", 7, "--only", "essential")
        shadecatd(self.db, "merge", shared_catalogue(), essential)
        self.assertEqual(stats(self.db)[6]["digest"], DIGESTS[6])
        self.assertEqual(stats(self.db)[7]["digest"], stats(essential)[7]["digest"])
        self.assertIn("all essential shadows are there", shadecat(self.db, "verify").stdout)

    def test_shards_that_do_not_go_together_are_refused_before_any_change(self):
        first, second = self.shards(2, "ingest", 6)
        older = shutil.copy(second, self.folder / "older.db")
        sql(older, "update builds set generator_version = 99")
        for other, cause in ((self.shards(3, "ingest", 6)[1], "split into 3"),
                             (self.shards(2, "ingest", 6, "--only=shadows")[1], "stores shadows"),
                             (older, "generator version 99")):
            self.assert_refused(shadecatd(self.db, "merge", first, other, status=2), cause)
            self.assertFalse(self.db.exists())
        shadecatd(self.db, "merge", first, status=3)
        self.assert_refused(shadecatd(self.db, "merge", older, status=2), "generator version 99")

    def test_a_damaged_or_unfinished_shard_does_not_count(self):
        first, second = self.shards(2, "ingest", 6)
        unfinished = shutil.copy(second, self.folder / "unfinished.db")
        sql(unfinished, "update build_parts set finished_at = null")
        self.assertIn("lacks shard 1 of 2",
                      shadecatd(self.db, "merge", first, unfinished, status=3).stderr)
        sql(second, "update shade_rows set arrows = 1 where ordinal = 1")
        self.assertIn("is damaged", shadecatd(self.db, "merge", second, status=2).stderr)
        self.assertFalse(stats(self.db)[6]["complete"])

    def test_damage_in_any_file_costs_no_row_and_a_mended_file_goes_on(self):
        kept = self.folder / "kept.db"
        shadecatd(kept, "ingest", 6, "--only", "essential")
        files = self.shards(3, "ingest", 6)
        last = "where key = (select max(key) from shade_rows)"
        for damage in (f"update shade_rows set automorphisms = 7 {last}",
                       f"update shade_rows set packed_nullspace = '' {last}",
                       f"delete from shade_rows {last}",
                       "update shade_rows set witness = '[1,1,1,1,1,9]' where is_shadow",
                       "update build_units set shadows = shadows + 1", "delete from build_units",
                       "update build_parts set digest = hex(zeroblob(32))"):
            for has_unit_digests in True, False:
                shutil.copy(kept, self.db)
                damaged = shutil.copy(files[2], self.folder / "damaged.db")
                sql(damaged, damage)
                sql(damaged, "update build_units set digest = '' where not ?", has_unit_digests)
                self.assert_refused(shadecatd(self.db, "merge", *files[:2], damaged, status=2),
                                    "damaged.db is damaged")
                self.assertEqual(stats(self.db), stats(kept))
                shadecatd(self.db, "merge", *files)
                self.assertEqual(stats(self.db)[6]["digest"], DIGESTS[6])
                shadecatd(damaged, "merge", *files[:2], status=2)

    def test_a_damaged_shard_is_mended_as_the_message_says(self):
        files = self.shards(3, "ingest", 6)
        gathered = self.folder / "gathered.db"
        shadecatd(gathered, "merge", *files[:2], status=3)
        for file in gathered, files[0]:
            sql(file, "update shade_rows set automorphisms = 7")
        self.assert_refused(shadecatd(self.db, "merge", gathered, files[2], status=2),
                            "merge the shards that it was made from into a new file")
        self.assert_refused(shadecatd(self.db, "merge", *files, status=2),
                            "shadecatd ingest 6 --shard 0/3 --force")
        shadecatd(files[0], "ingest", 6, "--shard", "0/3", "--force")
        shadecatd(self.db, "merge", *files)
        self.assertEqual(stats(self.db)[6]["digest"], DIGESTS[6])

    def test_shards_that_a_forced_merge_replaces_are_not_missed(self):
        other = self.folder / "other.db"
        shadecatd(other, "ingest", 6, "--connected")
        shadecatd(self.db, "ingest", 6, "--shadow", "--shard", "0/2")
        self.assert_refused(shadecatd(self.db, "merge", other, status=2), "--force")
        shadecatd(self.db, "merge", other, "--force")
        self.assertEqual(stats(self.db)[6]["digest"], stats(other)[6]["digest"])

    def test_what_no_digest_covers_is_worked_out_anew(self):
        for work, view in ([6], "shades"), ([6, "--gabriel"], "gabriel_details"):
            files = self.shards(3, "ingest", *work)
            for damage in ("delete from finite_rows", "update gabriel_rows set loops = 9",
                           "update shade_rows set is_separated_tame = 1 - is_separated_tame"):
                sql(files[1], damage)
            shadecatd(self.db, "merge", files[0], status=3)
            shadecatd(self.db, "merge", *files)
            shadecatd(self.folder / "calm.db", "ingest", *work)
            rows = f"select * from {view} order by key"
            self.assertEqual(sql(self.db, rows), sql(self.folder / "calm.db", rows))
        shadecat(self.db, "verify")

    def test_more_shards_than_may_be_open_at_once(self):
        files = self.shards(40, "ingest", 6)
        shadecatd(self.db, "merge", *files, **limited(resource.RLIMIT_NOFILE, 36))
        self.assertEqual(stats(self.db)[6]["digest"], DIGESTS[6])

    def test_a_whole_size_makes_shards_and_smaller_sets_needless(self):
        lone = self.shards(2, "ingest", 6, "--only", "essential")[0]
        shadecatd(self.db, "merge", lone, shared_catalogue())
        self.assertEqual(stats(self.db)[6]["digest"], DIGESTS[6])

    def test_leftovers_of_other_work_do_not_pass_for_what_is_wanted(self):
        files = self.shards(2, "ingest", 5, "--only", "essential")
        for wanted in [6, "--only", "essential"], [5], [5, "--census"], [5, "--connected"]:
            log = shadecatd(self.db, "merge", *files, "--n", *wanted, status=3).stderr
            self.assertIn("none of the files has a part of", log)
            self.assertNotIn("complete", log)
        shadecatd(files[0], "ingest", 6, "--shard", "0/2")
        self.assertIn("'ingest 6' lacks shard 1 of 2",
                      shadecatd(self.db, "merge", *files, "--n", 6, status=3).stderr)
        shadecatd(self.db, "merge", *files, "--n", 5, "--only", "essential")
        self.assertTrue(stats(self.db)[5]["finished"])
        self.assert_refused(shadecatd(self.db, "merge", *files, "--census", status=2), "--n")

    def test_a_merge_that_keeps_being_killed_ends_in_the_digest_of_a_single_run(self):
        files = self.shards(3, "ingest", 7)
        start = time.monotonic()
        # No row is written twice.
        room = sum(file.stat().st_size for file in files) * 5 // 4
        shadecatd(self.folder / "undisturbed.db", "merge", *files,
                  **limited(resource.RLIMIT_FSIZE, room))
        duration = time.monotonic() - start
        moments = random.Random(3)
        for _ in range(8):
            merge = self.start_worker("merge", *files)
            time.sleep(moments.uniform(0.05, 0.25) * duration)
            merge.send_signal(moments.choice([signal.SIGKILL, signal.SIGTERM]))
            merge.wait()
        shadecatd(self.db, "merge", *files)
        self.assertEqual(stats(self.db)[7]["digest"], DIGESTS[7])
        self.assertEqual(sql(self.db, "select count(*) from shade_rows"), [(361357,)])
