"""The HTML report, in a real browser."""

import os
import shutil

import pytest
from helpers import document
from selenium import webdriver
from selenium.webdriver import Keys

CHROMIUM, DRIVER = (
    shutil.which("chromium") or shutil.which("google-chrome"),
    shutil.which("chromedriver"),
)
pytestmark = pytest.mark.skipif(not (CHROMIUM and DRIVER), reason="needs Chromium and chromedriver")

FLAGS = """--headless --disable-gpu --disable-quic --no-first-run --disable-background-networking
--disable-component-update --disable-sync"""


@pytest.fixture(scope="module")
def browser():
    options = webdriver.ChromeOptions()
    options.binary_location = CHROMIUM
    options.set_capability("goog:loggingPrefs", {"browser": "ALL"})
    is_root = hasattr(os, "geteuid") and os.geteuid() == 0
    for flag in FLAGS.split() + ["--no-sandbox"] * is_root:
        options.add_argument(flag)
    with webdriver.Chrome(options, webdriver.ChromeService(DRIVER)) as driver:
        yield driver


class Report:
    def __init__(self, browser):
        self.browser = browser

    def one(self, selector):
        return self.browser.find_element("css selector", selector)

    def texts(self, selector):
        script = "return [...document.querySelectorAll(arguments[0])].map((e) => e.textContent)"
        return self.browser.execute_script(script, selector)

    def press(self, *keys):
        webdriver.ActionChains(self.browser).send_keys(*keys).perform()


@pytest.fixture
def show(cli, browser, tmp_path):
    def opened(*arguments, **options):
        page = tmp_path / "report.html"
        page.write_text(cli(*arguments, "--format", "html", **options).out, encoding="utf-8")
        browser.get(page.as_uri())
        return Report(browser)

    yield opened
    assert browser.get_log("browser") == []  # no script error, and nothing refused by the policy
    assert browser.execute_script("return performance.getEntriesByType('resource')") == []


def test_labels_stay_text_everywhere(show, broken, hostile_label):
    report = show("reason", broken)
    assert report.texts("img") == []
    assert hostile_label in report.texts("article h3")[0]
    assert any(hostile_label[:30] in text for text in report.texts("svg text"))
    assert hostile_label in report.texts(".entry")


def test_the_tree_works_by_keyboard_and_marks_what_was_inferred(show, broken):
    report = show("reason", broken)
    report.press("/", "cat", Keys.ENTER)
    assert report.texts("[aria-selected=true] > .entry > .badge") == ["inferred"]
    assert report.texts("#details h3") == ["Cat"]
    report.press(Keys.LEFT, Keys.LEFT)
    assert report.texts("#details h3") == ["Animal"]
    report.press(Keys.LEFT)
    assert report.browser.switch_to.active_element.get_attribute("aria-expanded") == "false"


def test_findings_have_source_lines_and_can_be_filtered(show, broken):
    report = show("check", "--reason", broken)
    assert len(report.texts(".finding")) > 1
    report.one("[name=severity][value=warning]").send_keys(Keys.SPACE)
    assert "DisjointClasses(:Cat :Dog)" in report.texts(".finding.error .note pre")
    assert len(report.texts(".finding")) == 1
    report.one("#finding-search").send_keys("no such words")
    assert report.texts(".finding") == []


def test_a_large_hierarchy_is_drawn_only_where_it_is_open(show):
    body = " ".join(f"SubClassOf(:C{i} :Top)" for i in range(3000))
    report = show("reason", "-", stdin=document(body))
    report.press("/", "c2999", Keys.ENTER)
    assert report.texts("#details h3") == ["C2999"]
    assert len(report.texts(".entry")) < 300


def test_the_theme_switches(show, broken):
    report = show("profile", broken)
    before = report.one("body").value_of_css_property("background-color")
    report.one("#theme").send_keys(Keys.ENTER)
    assert report.one("body").value_of_css_property("background-color") != before
