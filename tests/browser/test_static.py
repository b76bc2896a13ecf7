"""The static playground, served by a plain file server."""

import json
import os
import shutil
import sys
import time
from hashlib import sha256

import pytest
from playwright.sync_api import expect

from tests.browser.driver import PHONE, hosting, serving, start_worker
from tests.browser.firefox import FIREFOX, firefox
from tests.browser.test_access import AUDIT, AXE
from tests.conftest import require
from tests.test_package import ROOT
from tests.viz_app.static_site.tour import tour
from viz_app.app.launcher import SCRIPT
from viz_app.exports.folders import write_folder
from viz_app.static_site.host import Host


def test_generate_edit_reload_and_go_to_the_app_and_back(site, server, new_tab):
    tab = new_tab(f"{site}/playground.html")
    tab.press("Home", "ArrowRight")
    tab.settle()
    tab.at_step(1)
    tab.select("Family", "A ring")
    tab.enter("Vertices", 8)
    tab.enter("Seed", 7)
    expect(tab.player).to_contain_text("Ring, 8 vertices, seed 7")
    tab.button("Edit").press("Enter")
    tab.player.get_by_label("Selected").select_option("Mine")
    tab.player.get_by_label("Import").fill("40")
    tab.press("Enter")
    tab.shows("B and every capacity are now")
    tab.says("Feasible")
    tab.button("Draw arc").press("Enter")
    tab.player.get_by_label("From").select_option("Mine")
    tab.player.get_by_label("To", exact=True).select_option("Town")
    tab.button("Add arc").press("Enter")
    tab.button("Edit").click()
    tab.select("Method", "Two trees")
    tab.page.evaluate(AXE.read_text("utf-8"))
    assert tab.page.locator("main").evaluate(AUDIT) == []
    tab.press("Escape")
    tab.go(9)
    state, sentence = tab.state(), tab.sentence.inner_text()
    assert state["Mine"].startswith("+40") and "Mine to Town" in state

    tab.page.reload()
    tab.settle()
    assert tab.state() == state
    expect(tab.button("Undo")).to_be_enabled()
    app = new_tab(f"{server.url}/#{tab.page.url.partition('#')[2]}")
    app.says(sentence)
    assert app.state() == state
    app.visit("Compare")
    app.go(5)
    state = app.state()
    tab.use("Open…")
    tab.page.get_by_label("Or paste it").fill(app.page.url)
    tab.button("Open this network").click()
    tab.says(app.sentence.inner_text())
    assert tab.state() == state
    tab.button("Share").click()
    with tab.page.expect_download() as download:
        tab.button("Download").click()
    assert download.value.suggested_filename == "ring-8-vertices-seed-7-edited.json"
    assert len(json.loads(download.value.path().read_text("utf-8"))["nodes"]) == 8


def test_an_example_and_the_lesson_link_to_the_playground_on_a_phone(site, new_tab):
    tab = new_tab(f"{site}/12_wheels.html#step=4", **PHONE)
    sentence = tab.sentence.inner_text()
    tab.button("Playground").tap()
    tab.page.wait_for_url("**/playground.html*")
    tab.settle()
    tab.says(sentence)
    tab.button("New network").tap()
    tab.says("Feasible")
    expect(tab.player.locator(".surface")).to_be_in_viewport(ratio=1)
    assert tab.page.evaluate("document.documentElement.scrollWidth") <= 390
    tab.page.goto(f"{site}/lesson.html")
    expect(tab.button("Playground")).to_be_hidden()
    tab.press("End")
    tab.button("Playground").tap()
    tab.page.wait_for_url("**/playground.html*")


def digest(answer):
    answer = json.loads(answer)
    assert "error" not in answer
    answer.get("receipt", {}).pop("session", None)
    for update in answer.get("receipt", {}).get("updates", ()):
        del update["id"]
    return sha256(json.dumps(answer).encode()).hexdigest()


def test_the_worker_and_native_python_answer_alike_byte_for_byte(site, site_folder, new_tab):
    tab, requests = new_tab("about:blank", drawn=False), list(tour())
    start_worker(tab.page, site, site_folder)
    ask_all = "requests => { window.answers = Promise.all(requests.map(r => python.post(r))) }"
    tab.page.evaluate(ask_all, requests)
    host = Host()
    native = [digest(host.answer(request)) for request in requests]
    in_worker = list(map(digest, tab.page.evaluate("answers")))
    assert [
        request for request, a, b in zip(requests, native, in_worker, strict=True) if a != b
    ] == []
    assert len(set(native)) > 30


@pytest.mark.parametrize(
    ("fault", "words"),
    [
        ("disk", "cannot run from a file on disk"),
        ("cut", "packages.zip is not as it was published"),
        ("absent", "packages.zip is not served: the host answers 404"),
        ("old", "This browser cannot run"),
        ("worker-src 'none'", "policy forbids what Python needs (worker-src)"),
        ("script-src 'unsafe-inline' blob:", "policy forbids what Python needs (script-src)"),
    ],
)
def test_a_failure_is_explained_and_the_first_run_still_steps(
    site_folder, new_tab, tmp_path, fault, words
):
    page = (site_folder / "playground.html").read_text("utf-8")
    old = "<script>delete globalThis.WebAssembly</script>" * (fault == "old")
    policy = f'<meta http-equiv="Content-Security-Policy" content="{fault}">' * ("-src" in fault)
    page = page.replace("<title>", f"{policy}{old}<title>", 1)
    (tmp_path / "playground.html").write_text(page, "utf-8")
    shutil.copytree(site_folder / "playground", tmp_path / "playground")
    if fault in ("cut", "absent"):
        archive = tmp_path / "playground/packages.zip"
        archive.write_bytes(b"PK") if fault == "cut" else archive.unlink()
    with hosting(tmp_path) as (url, _):
        tab = new_tab(f"{tmp_path.as_uri() if fault == 'disk' else url}/playground.html")
        tab.shows(words)
    tab.press("Home")
    tab.says("supply of")
    expect(tab.page.locator("[inert] button", has_text="New network")).to_be_visible()
    expect(tab.page.get_by_text("download the file")).to_have_count(0)


def test_a_returning_visitor_gets_a_repaired_file_and_a_republished_one(
    site_folder, new_tab, tmp_path
):
    page = (site_folder / "playground.html").read_text("utf-8")
    (tmp_path / "playground.html").write_text(page, "utf-8")
    shutil.copytree(site_folder / "playground", tmp_path / "playground")
    archive = tmp_path / "playground/packages.zip"
    old = archive.read_bytes()
    archive.write_bytes(b"PK")
    os.utime(archive, (1e9, 1e9))  # the browser caches an old file for a long time
    with hosting(tmp_path) as (url, asked):
        tab = new_tab(f"{url}/playground.html")
        tab.shows("packages.zip is not as it was published")
        assert sum("packages.zip" in path for path in asked) == 1
        archive.write_bytes(old)
        tab.page.reload()
        tab.settle()

        archive.write_bytes(new := old[:-1] + b"!")  # the end of the archive's comment
        digests = sha256(old).hexdigest(), sha256(new).hexdigest()
        (tmp_path / "playground.html").write_text(page.replace(*digests), "utf-8")
        asked.clear()
        tab.page.reload()
        tab.settle()
        assert [path for path in asked if "?" in path] == [f"/playground/packages.zip?{digests[1]}"]


@pytest.mark.parametrize("page", ["playground.html", "lesson.html"])
def test_a_preview_that_runs_no_scripts_says_to_download_the_file(site, browser, page):
    with browser.new_context(java_script_enabled=False) as context:
        (tab := context.new_page()).goto(f"{site}/{page}")
        assert "download the file" in " ".join(tab.locator("main p").text_content().split())


def test_the_site_has_names_that_any_host_serves_and_outlasts_gits_line_endings(
    site_folder, tmp_path
):
    files = {
        path.relative_to(site_folder): path for path in site_folder.rglob("*.*") if path.is_file()
    }
    assert {name.suffix for name in files} == {".html", ".bin", ".zip", ".txt", ""}
    notice = (site_folder / "playground/NOTICE.txt").read_text("utf-8")
    assert "Almende" in notice and (ROOT / "LICENSE").read_text("utf-8") in notice
    script = {str(name): path.read_bytes() for name, path in files.items() if ".mjs" in name.name}
    write_folder(tmp_path, {name: data.replace(b"\n", b"\r\n") for name, data in script.items()})
    write_folder(tmp_path, script)
    assert script and all((tmp_path / name).read_bytes() == data for name, data in script.items())


def test_firefox_generates_a_network(site, tmp_path):
    require(FIREFOX, "No Firefox: install it, or set FIREFOX.")

    def eventually(expression):
        for _ in range(900):
            if browser.evaluate(expression):
                return True
            time.sleep(0.1)
        return False

    with firefox(tmp_path) as browser:
        browser.send("Navigate", url=f"{site}/playground.html")
        assert eventually("document.body.dataset.ready === 'true'")
        browser.evaluate("document.querySelector('.is-bar .is-main').click()")
        assert eventually("document.querySelector('.subtitle').textContent.includes('seed 2')")


def test_streamlit_run_has_the_commands_settings_and_names_one_that_is_overridden(new_tab):
    command = sys.executable, "-m", "streamlit", "run", SCRIPT
    with serving("--client.showErrorDetails=full", command=command) as server:
        tab = new_tab(server.url)  # a request for usage statistics would fail the test
        tab.visit("Homework")
        tab.shows("20MB per file")
    assert f"URL: {server.url}" in server.output
    assert server.output.count("feasible-flow:") == 1 and "may see tracebacks" in server.output
