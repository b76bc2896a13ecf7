"""Copy the static playground's cached bytecode between browser profiles.

Compiling Python's sources takes two thirds of a first visit, so the tests do it only once.
"""

import json
from base64 import b64decode

from tests.browser.driver import PATIENCE

_READ_CACHE = """async () => {
    const store = await caches.open(`feasible-flow ${new URL('.', location).pathname}`);
    const keys = (await store.keys()).filter(key => key.url.endsWith('-compiled'));
    if (keys.length < 2) return null;
    return Promise.all(keys.map(async key => {
        const [reader, blob] = [new FileReader(), await (await store.match(key)).blob()];
        await new Promise(done => { reader.onload = done; reader.readAsDataURL(blob) });
        return [key.url.slice(location.origin.length), reader.result.split(',')[1]] })) }"""
_FILL_CACHE = """async addresses => {
    const store = await caches.open(`feasible-flow ${new URL('..', location).pathname}`);
    for (const [i, address] of addresses.entries())
        await store.put(address, await fetch(`/bytecode/${i}.zip`)) }"""


def save_bytecode(tab, folder):
    """Save the bytecode that a first visit compiles. `folder` must be served as /bytecode."""
    tab.settle()
    for _ in range(PATIENCE // 500):
        if kept := tab.page.evaluate(_READ_CACHE):
            break
        tab.page.wait_for_timeout(500)
    assert kept and not tab.faults()
    tab.close()
    folder.mkdir(exist_ok=True)
    for i, (_, data) in enumerate(kept):
        (folder / f"{i}.zip").write_bytes(b64decode(data))
    (folder / "addresses.json").write_text(json.dumps([address for address, _ in kept]), "utf-8")


def restore_bytecode(profile, site, folder):
    with profile.new_page() as page:
        page.goto(f"{site}/playground/NOTICE.txt")
        page.evaluate(_FILL_CACHE, json.loads((folder / "addresses.json").read_text("utf-8")))
