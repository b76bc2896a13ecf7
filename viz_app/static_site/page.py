"""Write the static playground's page, and the folder of files that its worker loads."""

import json
from collections.abc import Mapping
from hashlib import sha256

from viz_app.course.lecture.qr_codes import PLAYGROUND
from viz_app.course.programs.starter import STARTER
from viz_app.exports.export import to_utf8
from viz_app.exports.page import NO_SCRIPTS, SIGNATURE, document
from viz_app.static_site.bundle import notices, packages
from viz_app.static_site.host import Host
from viz_app.static_site.runtime import VERSION
from viz_app.web.assets import join_modules, player_script, style

FOLDER = "playground"
# The worker is made from a blob, so it inherits this policy and can reach only the page's server.
_POLICY = (
    "default-src 'none'; script-src 'unsafe-inline' 'unsafe-eval' blob:; worker-src blob:; "
    "connect-src 'self'; style-src 'unsafe-inline'; img-src data:; base-uri 'none'; "
    "form-action 'none'"
)
_UNCHANGED = "# The page checks these files, so Git must keep their line endings.\n* -text\n"
# A browser that cannot parse the module still runs this.
_TOO_OLD = """addEventListener("load", function () {
  if (!document.body.hasAttribute("data-ready")) document.querySelector("main").textContent =
    "This browser is too old for the playground. Use a current Firefox, Chrome, Edge or Safari.";
});"""


def playground_files(runtime: Mapping[str, bytes]) -> dict[str, bytes]:
    """Build the files of the playground that runs without a server, as {path: content}."""
    # IIS serves no .mjs or .wasm unless it is told to. Every host serves .bin.
    paths = {name: f"{FOLDER}/pyodide-{VERSION}/{name}.bin" for name in runtime}
    files = {paths[name]: data for name, data in runtime.items()}
    paths["packages.zip"] = f"{FOLDER}/packages.zip"
    files[paths["packages.zip"]] = packages()
    host = Host()
    setup = {
        "files": {
            name: [path, len(files[path]), sha256(files[path]).hexdigest()]
            for name, path in paths.items()
        },
        "worker": join_modules("hosts/worker"),
        "first": host.delivery.screen(host, "", at_once=True)[0] | {"receipt": None},
        "starter": STARTER,
    }
    data = json.dumps(setup, separators=(",", ":")).replace("<", "\\u003c")
    body = f"""<main>{NO_SCRIPTS}</main>
<script id="setup" type="application/json">{data}</script>
<script>{_TOO_OLD}</script>
<script type="module">
{player_script("hosts/playground-page")}
</script>"""
    css = style("screen/screen", "hosts/code-page")
    return files | {
        f"{FOLDER}/NOTICE.txt": to_utf8(notices()),
        f"{FOLDER}/.gitattributes": to_utf8(f"# {SIGNATURE}\n{_UNCHANGED}"),
        PLAYGROUND: to_utf8(document("Feasible flow playground", css, body, _POLICY)),
    }
