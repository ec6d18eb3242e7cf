"""`shadecat serve` as a process: starting, stopping, and catalogues that are partial or growing."""

import contextlib
import gzip
import http.client
import importlib
import json
import shutil
import signal
import socket
import sys
import time
from concurrent.futures import ThreadPoolExecutor
from unittest import mock

from support.programs import (SHADECAT, SHADECATD, SOURCE_DIR, ProgramTest, shadecat,
                              shadecatd, shared_catalogue)
from support.web import Server


class Process(ProgramTest):
    def test_it_listens_on_loopback_and_says_where(self):
        server = Server(shared_catalogue(), self.addCleanup)
        self.assertRegex(server.url, r"^http://127\.0\.0\.1:\d+/$")
        server.get("/", 403, {"Host": "example.org"})

    def test_pages_are_compressed_for_those_who_ask(self):
        server = Server(shared_catalogue(), self.addCleanup)
        for target in "/shades?n=6", "/api/shades?n=6", "/assets/base.css":
            plain = server.get(target, headers={"Accept-Encoding": "br, gzip;q=0"})
            packed = server.get(target, headers={"Accept-Encoding": "br, gzip"})
            self.assertEqual(gzip.decompress(packed.body), plain.body)
            self.assertLess(len(packed.body), len(plain.body) / 2)
            self.assertEqual([(page.headers["Content-Encoding"], page.headers["Vary"])
                              for page in (plain, packed)],
                             [(None, "Accept-Encoding"), ("gzip", "Accept-Encoding")])

    def test_a_download_over_http_1_0_is_the_bare_export(self):
        server = Server(shared_catalogue(), self.addCleanup)
        with socket.create_connection(("127.0.0.1", server.port)) as client:
            client.sendall(b"GET /download?n=6&format=csv HTTP/1.0\r\n\r\n")
            with client.makefile("rb") as answer:
                body = answer.read().split(b"\r\n\r\n", 1)[1]
        self.assertEqual(body, shadecat(shared_catalogue(), "export", "--n", 6, "--format", "csv",
                                        input=b"").stdout)

    def test_head_offers_no_ranges(self):
        server = Server(shared_catalogue(), self.addCleanup)
        for target in "/", "/download?n=6":
            self.assertEqual(server.request("HEAD", target, 200).headers["Accept-Ranges"], "none")

    def test_a_failure_to_start_is_one_line(self):
        port = Server(shared_catalogue(), self.addCleanup).port
        for db, port, status, cause in ((shared_catalogue(), port, 1, "already in use"),
                                        (shared_catalogue(), 65536, 2, "--port"),
                                        (self.db, 0, 2, "test.db")):
            result = shadecat(db, "serve", "--port", port, status=status)
            self.assertEqual(result.stdout, "")
            self.assertRegex(result.stderr, f"^shadecat: .*{cause}.*\n$")
        self.assertFalse(self.db.exists())

    def test_a_signal_stops_it_cleanly_with_clients_connected(self):
        for stop in signal.SIGINT, signal.SIGTERM:
            server = Server(shared_catalogue(), self.addCleanup)
            with contextlib.closing(server.connect()) as idle:
                idle.request("GET", "/")
                idle.getresponse().read()
                server.process.send_signal(stop)
                self.assertEqual(server.process.wait(60), 0)

    def test_a_catalogue_that_is_gone_is_not_the_clients_fault(self):
        shutil.copy(shared_catalogue(), self.db)
        server = Server(self.db, self.addCleanup)
        self.db.unlink()
        self.assertIn("test.db", server.get("/api/stats", 503).json()["error"])
        shutil.copy(shared_catalogue(), self.db)
        server.get("/api/stats")

    def test_the_benchmark_drives_16_clients_without_an_error(self):
        with mock.patch.object(sys, "path", [str(SOURCE_DIR / "tools/bench"), *sys.path]):
            pages = importlib.import_module("pages")
        with pages.serving(SHADECAT, shared_catalogue("5")) as port:
            latencies = [pages.measure_page(port, page) for page in pages.pages_of(port)]
        self.assertEqual([(page.requests, page.errors) for page in latencies], [(160, 0)] * 6)


class PartialCatalogue(ProgramTest):
    def setUp(self):
        super().setUp()
        shadecatd(self.db, "ingest", 4)
        shadecatd(self.db, "ingest", 5, "--only", "essential")
        shadecatd(self.db, "census", 6)
        self.server = Server(self.db, self.addCleanup)

    def test_a_missing_size_is_never_zero(self):
        for n in 3, 6:
            page = self.server.get(f"/shades?n={n}")
            self.assertEqual(page.text("h1"), f"An unknown number of shades of size {n}")
            self.assertRegex(page.text("div", id="completeness"), rf"^Incomplete\..*ingest {n}")
            answer = self.server.get(f"/api/shades?n={n}").json()
            self.assertEqual((answer["complete"], answer["count"]), (False, None))
            self.assertIn(f"ingest {n}", answer["gaps"][0])

    def test_a_result_is_complete_only_if_what_is_stored_covers_it(self):
        self.assertEqual(self.server.get("/shades?n=5").text("h1"), "At least 26 shades of size 5")
        self.assertFalse(self.server.get("/api/shades?n=5").json()["complete"])
        self.assertTrue(self.server.get("/api/shades?n=5&essential=1").json()["complete"])
        self.assertIn("Next stored", self.server.get("/random?n=5").text())

    def test_the_front_page_marks_counts_without_rows(self):
        marked = [a["text"] for a in self.server.get("/").all("a", class_="unlisted")]
        self.assertEqual(marked, ["unknown",  # no size has its candidates
                                  "138", "65", "unknown",
                                  "1,290", "516", "223", "unknown", "unknown"])

    def test_a_partial_download_must_be_asked_for_and_says_so(self):
        self.assertIn("ingest 5", self.server.get("/download?n=5", 409).text())
        download = self.server.get(self.server.get("/shades?n=5").links("/download")[0])
        self.assertEqual(download.headers.get_filename(), "shades_n5_PARTIAL.json")
        self.assertFalse(download.json()["complete"])

    def test_a_queued_job_is_shown(self):
        shadecatd(self.db, "enqueue", 7)
        self.assertEqual(self.server.get("/").text("ul", class_="jobs"), "ingest 7 queued")


class SizeSeven(ProgramTest):
    def test_a_random_pick_from_a_partial_merge(self):
        shards = [self.folder / f"{index}.db" for index in (76, 159)]
        for shard in shards:
            shadecatd(shard, "ingest", 7, "--shard", f"{shard.stem}/308")
        shadecatd(self.db, "merge", *shards, status=None)
        server = Server(self.db, self.addCleanup)
        for _ in range(5):
            page = server.get("/random")
            self.assertRegex(page.text("h1"), "^n7-")
            self.assertEqual(page.all("p", id="not-stored"), [])

    def test_pages_work_during_an_ingest(self):
        shutil.copy(shared_catalogue(), self.db)
        server = Server(self.db, self.addCleanup)
        essential = json.loads(shadecat(self.db, "export", "--n", 6, "--essential").stdout)
        worker = self.start(SHADECATD, "--db", self.db, "--log-level", "error", "ingest", 7,
                            "--threads", 1)

        def browse(_):
            progress_seen = 0
            while worker.poll() is None:
                progress_seen += len(server.get("/").all("progress"))
                answer = server.get("/api/shades?n=7&limit=1").json()
                self.assertEqual(answer["count"], 361357 if answer["complete"] else None)
                self.assertEqual(server.records("/api/shades?n=6&essential=1"), essential["shades"])
                server.get("/shades?n=7&limit=4")
                server.get("/shade/S5.83")
            return progress_seen

        with ThreadPoolExecutor(4) as pool:
            self.assertGreater(sum(pool.map(browse, range(4))), 0)
        self.assertEqual(worker.returncode, 0)
        self.assertEqual(server.get("/shades?n=7").text("h1"), "361,357 shades of size 7")

    def test_a_client_that_half_closes_gets_the_same_answers(self):
        server = Server(shared_catalogue("7"), self.addCleanup)
        search = "n=7&contains=a-%3Eb-%3Ec-%3Ed-%3Ee-%3Ef-%3Eg-%3Ea&essential=1&self-opposite=1"
        for target in f"/api/shades?{search}", f"/shades?{search}", f"/download?{search}":
            for version in "1.0", "1.1":
                with socket.create_connection(("127.0.0.1", server.port)) as client:
                    client.sendall(f"GET {target} HTTP/{version}\r\nHost: localhost\r\n\r\n".encode())
                    client.shutdown(socket.SHUT_WR)
                    with http.client.HTTPResponse(client) as answer:
                        answer.begin()
                        self.assertEqual((answer.status, answer.read()),
                                         (200, server.get(target).body))

    def stalled_download(self, server):
        """Far longer than any socket buffer, and not read."""
        connection = server.connect()
        self.addCleanup(connection.close)
        connection.request("GET", "/download?n=7&format=jsonl")
        return connection, connection.getresponse()

    def test_slow_downloads_leave_room_for_pages_and_end_with_their_clients(self):
        server = Server(shared_catalogue("7"), self.addCleanup)
        downloads = [self.stalled_download(server) for _ in range(9)]
        self.assertEqual([response.status for _, response in downloads], [200] * 8 + [503])
        server.get("/shades?n=7")
        for connection, _ in downloads:
            connection.sock.shutdown(socket.SHUT_RDWR)
            connection.close()
        deadline = time.monotonic() + 20
        while self.stalled_download(server)[1].status != 200:
            self.assertLess(time.monotonic(), deadline)
            time.sleep(0.1)

    def test_a_download_cut_off_by_a_stop_is_an_error_to_the_client(self):
        server = Server(shared_catalogue("7"), self.addCleanup)
        _, response = self.stalled_download(server)
        server.process.terminate()
        self.assertEqual(server.process.wait(60), 0)
        self.assertRaises((http.client.IncompleteRead, ConnectionError), response.read)
