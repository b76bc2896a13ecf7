"""Build the player as a single, self-contained HTML file."""

from html import escape

from viz_app.storyboard.frames import Storyboard, View
from viz_app.web.assets import player_script, style
from viz_app.web.payload import payload

SIGNATURE = '<meta name="generator" content="feasible-flow">'
# The content security policy allows no host, so the browser refuses every network request.
# It allows eval for tools that automate the page. The player itself does not use eval.
_POLICY = (
    "default-src 'none'; script-src 'unsafe-inline' 'unsafe-eval'; style-src 'unsafe-inline'; "
    "img-src data:; base-uri 'none'; form-action 'none'"
)
# The page's script removes this notice. It appears after a delay, so a working page never shows it.
NO_SCRIPTS = """<style>@keyframes wait { from { visibility: hidden; } }</style>
<p style="margin: 2em; font-family: sans-serif; animation: wait 2s step-end">This page needs its
scripts, and they have not run. If you see it as a preview, as in Canvas or an e-mail, download the
file and open it in a browser. On a web site, the host's content security policy must allow inline
scripts.</p>"""


def document(title: str, style: str, body: str, policy: str = _POLICY) -> str:
    return f"""<!doctype html>
<html lang="en">
<head>
<meta charset="utf-8">
{SIGNATURE}
<meta name="viewport" content="width=device-width, initial-scale=1">
<meta http-equiv="Content-Security-Policy" content="{policy}">
<link rel="icon" href="data:,">
<title>{escape(title)}</title>
<style>
{style}
</style>
</head>
<body>
{body}
</body>
</html>
"""


def player_page(
    storyboard: Storyboard,
    step: int = 0,
    view: View = "network",
    home: str = "",
    playground: str = "",
) -> str:
    """Return the player's HTML page. It opens at `step` in `view`, unless its URL has #step=N.

    On a course site, `home` links to the index, and `playground` to the same run in the playground.
    """
    first = f'data-first-step="{step}" data-first-view="{view}"'
    body = f"""<main {first} data-home="{escape(home)}"
data-playground="{escape(playground)}">{NO_SCRIPTS}</main>
<script id="payload" type="application/json">{payload(storyboard)}</script>
<script type="module">
{player_script("hosts/page-host")}
</script>"""
    return document(storyboard.title, f"body {{ margin: 0; }}\n{style()}", body)
