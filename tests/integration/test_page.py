"""report.html in a real browser."""

from __future__ import annotations

import os
import shutil

import pytest
from selenium import webdriver
from selenium.webdriver.common.by import By

from ansible_collections.ttyctl.unix.plugins.plugin_utils._publish import publish
from support.files import AUTOLOGIN, FREEBSD, HARDENED
from support.modules import role
from support.playbooks import make_host
from support.reports import make_report

QUIET = "headless disable-gpu disable-quic no-first-run disable-background-networking disable-component-update"


@pytest.fixture(scope="module")
def browser(tmp_path_factory):
    program, driver = shutil.which("chromium"), shutil.which("chromedriver")
    if not (program and driver):
        pytest.skip("needs chromium and chromedriver")
    directory = tmp_path_factory.mktemp("page")

    def audited(name, text, **settings):
        result = role(make_host(directory, name, text)["console_hardening_path"], check_mode=True, **settings)["result"]
        return {**result, "unreachable": False, "may_have_changed": False}

    sound, stock = audited("sound", HARDENED), audited("stock", FREEBSD)
    results = {f"web{number:03}.example.org": stock if number % 10 == 0 else sound for number in range(297)}
    results["zz-kiosk"] = audited("kiosk", AUTOLOGIN)
    results["x" * 200] = audited("long", HARDENED + b"t" * 300 + b" /opt/getty" + b"y" * 300 + b" xterm on\n")
    results["lobby"] = audited("lobby", AUTOLOGIN, accept=[{"id": "autologin", "reason": "Info screen"}])
    results["web002.example.org"] = audited("vendor", HARDENED, trusted=["pam_duo"])
    results["web001.example.org"] = audited("slip", HARDENED, variable_names=["console_hardening_<disabled>"])
    publish(make_report(results), str(directory))

    options = webdriver.ChromeOptions()
    options.binary_location = program
    for flag in [*QUIET.split(), f"user-data-dir={directory}/profile", *(["no-sandbox"] if os.geteuid() == 0 else [])]:
        options.add_argument(f"--{flag}")
    environment = {**os.environ, "HOME": str(directory)}
    with webdriver.Chrome(options, webdriver.ChromeService(driver, env=environment)) as session:
        session.get((directory / "report.html").as_uri())
        yield session


def test_the_page(browser):
    def texts(selector):
        return [" ".join(element.text.split()) for element in browser.find_elements(By.CSS_SELECTOR, selector)]

    hardened = "268 hardened 1 with accepted findings, letting in root without a password"
    assert "hosts.ini Hosts all, with no limit" in texts(".scope")[0]
    assert "'console_hardening_<disabled>'" in texts(".only-a-file + .slip")[0]
    assert texts("h1 + p + .result")[0].startswith("Failed. A host passes if")
    assert "no finding of severity error or worse" in texts(".result")[0]
    assert texts(".only-a-file")[0].startswith("Only a file was examined on 300 hosts")
    assert "Proposed change. It has not been made." in texts(".host[open] .diff")
    assert "compliant" not in browser.page_source
    assert texts(".verdicts li") == ["31 not hardened", "1 unknown", hardened, "0 exempt"]
    assert texts(".cause:first-of-type a") == texts(".host:first-of-type > summary b") == ["zz-kiosk"]
    assert len(texts(".fleet tbody tr")) == 5
    assert "Info screen" in texts(".terms")[0]
    assert texts(".trusted tbody td") == ["pam_duo", "web002.example.org"]
    assert browser.execute_script("return performance.getEntriesByType('resource').length") == 0

    wrong_links = """return [...document.links].map(link => [link.textContent, document.querySelector(link.hash)])
        .filter(([text, to]) => ![text, undefined].includes(to.closest('.host')?.querySelector('b').textContent))"""
    assert browser.execute_script(wrong_links) == []
    link = browser.find_element(By.CSS_SELECTOR, ".terms a")
    target = browser.find_element(By.CSS_SELECTOR, link.get_dom_attribute("href"))
    is_shown = "return arguments[0].checkVisibility() && arguments[0].getBoundingClientRect().top < innerHeight"
    assert not browser.execute_script(is_shown, target)
    link.click()
    assert browser.execute_script(is_shown, target)
    settings = target.find_element(By.CSS_SELECTOR, ".settings").text.splitlines()
    assert settings[0] == "console_hardening_accept id: autologin; reason: Info screen"
    assert (settings[1].split()[0], settings[2:]) == ("console_hardening_path", ["All others have their defaults."])

    phone = {"width": 360, "height": 740, "deviceScaleFactor": 1, "mobile": False}
    browser.execute_cdp_cmd("Emulation.setDeviceMetricsOverride", phone)
    browser.execute_script("document.querySelectorAll('details').forEach(each => each.open = true)")
    assert browser.execute_script("return document.documentElement.scrollWidth") <= 360
    cells = "return [...document.querySelectorAll('td')].map(each => each.getBoundingClientRect().right)"
    assert 0 < max(browser.execute_script(cells)) <= 360
