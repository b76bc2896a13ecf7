"""Download Pyodide's files from a local server that stands in for the CDN."""

import json
from hashlib import sha256
from pathlib import Path

import pytest

from solver import InputError
from tests.browser.driver import hosting
from viz_app.cli import main
from viz_app.static_site import runtime

FILES = {"pyodide.mjs": b"export {}", "pyodide.asm.wasm": b"\0asm" * 5000}


@pytest.fixture
def cdn(tmp_path, monkeypatch):
    folder = tmp_path / "cdn"
    folder.mkdir()
    for name, data in FILES.items():
        (folder / name).write_bytes(data)
    pins = {name: runtime.Pin(len(data), sha256(data).hexdigest()) for name, data in FILES.items()}
    with hosting(folder) as (url, asked):
        monkeypatch.setattr(runtime, "PINS", pins)
        monkeypatch.setattr(runtime, "SOURCES", (f"{url}/", f"{url}/nothing/"))
        monkeypatch.setattr(runtime, "user_cache_path", lambda *_, **__: tmp_path / "cache")
        monkeypatch.setenv("no_proxy", "127.0.0.1")
        yield folder, asked


def test_a_file_is_downloaded_again_only_if_its_cached_copy_is_damaged(cdn):
    _, asked = cdn
    assert runtime.downloaded_runtime(print) == runtime.downloaded_runtime(print) == FILES
    assert len(asked) == 2
    (runtime.cache_folder() / "pyodide.mjs").write_text("spoilt")
    assert runtime.downloaded_runtime(print) == FILES and asked[2:] == ["/pyodide.mjs"]


def test_the_second_source_is_used_if_the_first_fails(cdn, monkeypatch):
    monkeypatch.setattr(runtime, "SOURCES", runtime.SOURCES[::-1])
    assert runtime.downloaded_runtime(print) == FILES


@pytest.mark.parametrize(
    ("served", "words"),
    [
        (b"\0asm" * 10, "stopped after 40 of 20,000 bytes"),
        (b"x" * 20_000, "checksum"),
        (None, "not found"),
    ],
    ids=["cut off", "corrupt", "absent"],
)
def test_a_failed_download_writes_no_site_and_caches_nothing_bad(
    cdn, tmp_path, capsys, served, words
):
    file = cdn[0] / "pyodide.asm.wasm"
    file.write_bytes(served) if served else file.unlink()
    assert main(["course", "-o", str(tmp_path / "site"), "--playground"]) == 2
    message = capsys.readouterr().err.splitlines()[-1]
    assert "pyodide.asm.wasm" in message and words in message and "--runtime" in message
    assert not (tmp_path / "site").exists()
    assert [path.name for path in runtime.cache_folder().iterdir()] == ["pyodide.mjs"]


def test_a_local_copy_is_checked_too(cdn):
    folder, asked = cdn
    assert runtime.local_runtime(folder) == FILES and not asked
    (folder / "pyodide.mjs").write_text("another version")
    with pytest.raises(InputError, match=r"pyodide\.mjs' has the wrong checksum"):
        runtime.local_runtime(folder)
    with pytest.raises(InputError, match="Cannot read"):
        runtime.local_runtime(folder / "nowhere")


def test_ci_installs_the_pinned_version():
    package = json.loads((Path(__file__).parents[3] / ".ci" / "package.json").read_text("utf-8"))
    assert package["devDependencies"]["pyodide"] == runtime.VERSION
