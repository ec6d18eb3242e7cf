"""The server's pages in a real headless Chromium."""

import json
import shutil

from selenium.webdriver.common.by import By
from selenium.webdriver.common.keys import Keys
from selenium.webdriver.support.ui import Select

from support.browser import BrowserTest
from support.programs import shadecatd, shared_catalogue
from support.web import Server, address

TRIANGLE = "a -> b -> c -> a"
RULES = "PS4: a => b => c\nPS5: a => b -> c unless c -> a"


class Browser(BrowserTest):
    def setUp(self):
        super().setUp()
        shutil.copy(shared_catalogue(), self.db)
        self.server = Server(self.db, self.addCleanup)

    def open(self, target):
        self.browser.get(self.server.url + target.lstrip("/"))

    def filter_open_download_identify(self):
        self.open("/")
        self.browser.find_element(By.LINK_TEXT, "Shades").click()
        self.find("[name=n]").send_keys("5")
        Select(self.find("[name=essential]")).select_by_visible_text("yes")
        self.find(".filters button").click()
        self.wait_for_text("h1", "26 essential shadows of size 5")
        self.assertEqual(self.browser.current_url, self.server.url + "shades?n=5&essential=1")
        self.assertEqual(len(self.browser.find_elements(By.CSS_SELECTOR, ".gallery svg")), 26)

        self.browser.find_element(By.LINK_TEXT, "JSON").click()
        download = self.folder / "shades_n5_essential.json"
        self.wait(lambda: download.exists() and download.stat().st_size > 0)
        shades = json.loads(download.read_text())["shades"]
        self.assertEqual(len(shades), 26)

        self.find(".gallery li:nth-child(9) a").click()
        self.wait_for_text("h1", shades[8]["label"])
        first, second = self.find("mtr").rect, self.find("mtr + mtr").rect
        self.assertGreater(second["y"], first["y"], "the matrix is not laid out in rows")

        self.browser.find_element(By.LINK_TEXT, "Identify").click()
        relabelled = [row[::-1] for row in shades[8]["matrix"][::-1]]
        self.find("#q").send_keys("\n".join(" ".join(map(str, row)) for row in relabelled))
        self.find("form button").click()
        self.wait_for_text("h1", "An essential shadow")
        self.find("#entry").click()
        self.wait_for_text("h1", shades[8]["label"])

    def test_filter_open_download_identify(self):
        self.filter_open_download_identify()

    def test_the_same_without_javascript(self):
        self.browser.execute_cdp_cmd("Emulation.setScriptExecutionDisabled", {"value": True})
        self.filter_open_download_identify()
        self.assertEqual(self.browser.find_elements(By.CSS_SELECTOR, ".copy"), [])

    def test_by_keyboard_alone(self):
        self.open("/shades")
        self.tab_to("[name=n]")
        self.press("3", Keys.ENTER)
        self.wait_for_text("h1", "5 shades of size 3")
        self.tab_to(".gallery a")
        self.press(Keys.ENTER)
        self.wait_for_text("h1", "S3.1")
        self.tab_to(".copy")
        self.press(Keys.ENTER)
        self.wait_for_text(".copy", "Copied")
        snippet = self.find("pre").get_attribute("textContent")

        self.open("/")
        self.tab_to("#q")
        self.find("#q").send_keys(Keys.CONTROL, "v")
        self.assertEqual(self.find("#q").get_attribute("value"), snippet)
        self.find("#q").clear()
        self.find("#q").send_keys("S5.83", Keys.ENTER)
        self.wait_for_text("h1", "S5.83")

    def test_no_page_is_wider_than_a_phone(self):
        self.set_width(340)
        for target in ("/", "/shades?n=6-7", "/shade/S6.1290", "/identify?q=n16-" + "c" * 120,
                       address("/shades", n="4-6", contains=TRIANGLE, rules=RULES),
                       address("/shade/S3.3", rules=RULES),
                       address("/identify", each=1, q="S5.83\n?\nn12-" + "c" * 66)):
            self.open(target)
            self.assert_fits_the_width()

    def test_from_a_pattern_to_its_match_and_on_by_mutation(self):
        self.open("/shades?n=5&essential=1")
        self.find("#patterns summary").click()
        self.find("[name=contains]").send_keys(TRIANGLE, Keys.ENTER)
        self.wait_for_text("h1", "matching essential shadows of size 5")
        self.assertTrue(self.find(".patterns svg").is_displayed())
        colours = [self.find(f".gallery .{ink}").value_of_css_property("color")
                   for ink in ("match", "faint")]
        self.assertNotEqual(*colours)
        self.find(".gallery a").click()
        self.wait_for_text("#findings", "a = ")
        self.find("#mutation .listing a").click()
        self.wait(lambda: "contains" not in self.browser.current_url)
        self.wait_for_text("#mutation", "Mutation at")

    def test_from_rules_to_the_shades_they_strike(self):
        self.open("/shades?n=6&shadow=1")
        self.find("#patterns summary").click()
        self.find("[name=rules]").send_keys(RULES)
        self.find(".filters button").click()
        self.wait_for_text("h1", "223 surviving shadows of size 6")
        struck = self.find(".sieve tbody tr:last-child td:last-child a")
        count = struck.text
        struck.click()
        self.wait_for_text("h1", f"{count} matching shadows")

    def test_a_batch_is_typed_and_drawn(self):
        self.open("/identify")
        self.find("[name=each]").click()
        self.find("#q").send_keys("S5.83\nn3-aea")
        self.find("form button").click()
        self.wait_for_text("h1", "2 items")
        self.assertEqual(len(self.browser.find_elements(By.CSS_SELECTOR, ".batch svg")), 2)

    def test_the_front_page_follows_a_job_without_a_reload(self):
        self.open("/")
        shadecatd(self.db, "enqueue", 7)
        self.wait_for_text("#holdings", "queued")
        shadecatd(self.db, "ingest", 7)
        self.wait_for_text("#holdings", "361,357")
