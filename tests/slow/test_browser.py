"""The pages in a real headless Chromium."""

import json
import os
import shutil

from selenium import webdriver
from selenium.webdriver.chrome.service import Service
from selenium.webdriver.common.by import By
from selenium.webdriver.common.keys import Keys
from selenium.webdriver.support.ui import Select, WebDriverWait

from support.programs import ProgramTest, shadecatd, shared_catalogue
from support.web import Server

FLAGS = ["--headless", "--disable-gpu", "--disable-quic", "--no-first-run", "--disable-sync",
         "--disable-background-networking", "--disable-component-update", "--window-size=1280,900"]


def installed(*names):
    path = next(filter(None, map(shutil.which, names)), None)
    assert path, f"{names[0]} is not on the PATH"
    return path


class Browser(ProgramTest):
    def setUp(self):
        super().setUp()
        shutil.copy(shared_catalogue(), self.db)
        self.server = Server(self.db, self.addCleanup)
        options = webdriver.ChromeOptions()
        options.binary_location = installed("chromium", "chromium-browser")
        for flag in FLAGS + [f"--user-data-dir={self.folder / 'profile'}"]:
            options.add_argument(flag)
        if os.geteuid() == 0:
            options.add_argument("--no-sandbox")  # Chromium does not start as root without it.
        options.add_experimental_option("prefs", {"download.default_directory": str(self.folder)})
        options.set_capability("goog:loggingPrefs", {"browser": "ALL"})
        self.browser = webdriver.Chrome(service=Service(installed("chromedriver")), options=options)
        self.addCleanup(self.browser.quit)

    def tearDown(self):
        self.assertEqual(self.browser.get_log("browser"), [])

    def open(self, target):
        self.browser.get(self.server.url + target.lstrip("/"))

    def find(self, selector):
        return self.browser.find_element(By.CSS_SELECTOR, selector)

    def wait(self, condition):
        return WebDriverWait(self.browser, 60, 0.05).until(lambda _: condition())

    def wait_for_text(self, selector, text):
        self.wait(lambda: text in self.browser.execute_script(
            "return document.readyState == 'complete' && "
            "document.querySelector(arguments[0])?.textContent || ''", selector))

    def press(self, *keys):
        webdriver.ActionChains(self.browser).send_keys(*keys).perform()

    def tab_to(self, selector):
        """Every stop on the way must show that it has the focus."""
        for _ in range(60):
            self.press(Keys.TAB)
            focused = self.browser.switch_to.active_element
            self.assertNotEqual(focused.value_of_css_property("outline-style"), "none")
            if focused == self.find(selector):
                return
        self.fail(f"the keyboard does not reach {selector}")

    def filter_open_download_identify(self):
        self.open("/")
        self.browser.find_element(By.LINK_TEXT, "Browse").click()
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
        self.browser.execute_cdp_cmd("Emulation.setDeviceMetricsOverride", {
            "width": 340, "height": 700, "deviceScaleFactor": 1, "mobile": False})
        for target in "/", "/shades?n=6-7", "/shade/S6.1290", "/identify?q=n16-" + "c" * 120:
            self.open(target)
            self.assertEqual(self.browser.execute_script(
                "const page = document.documentElement; return page.scrollWidth - page.clientWidth"
            ), 0, target)

    def test_the_front_page_follows_a_job_without_a_reload(self):
        self.open("/")
        shadecatd(self.db, "enqueue", 7)
        self.wait_for_text("#holdings", "queued")
        shadecatd(self.db, "ingest", 7)
        self.wait_for_text("#holdings", "361,357")
