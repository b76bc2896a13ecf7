// Hosts the player in a page of its own, with the payload in a <script id="payload">.

import { Player } from "../player/player.js";
import { unpack } from "../player/timeline.js";
import { fragmentStep, fragmentValue, fragmentView, setFragment } from "../screen/fragment.js";
import { readStored, writeStored } from "../screen/storage.js";

const pageBoard = unpack(JSON.parse(document.getElementById("payload")?.textContent ?? ""));
const darkScheme = matchMedia("(prefers-color-scheme: dark)");
const pageMain = document.querySelector("main") ?? document.body;
pageMain.replaceChildren();
const { firstStep = 0, firstView = "network", home, playground } = pageMain.dataset;
// The site's own links resume a page where this tab left it.
const placeKey = `feasible-flow ${location.pathname}`;
const leftAt = home ? readStored("sessionStorage", placeKey) : null;
const pagePlayer = new Player(pageMain, pageBoard, {
  moved({ step, view }) {
    setFragment({ step: `${step}`, view: view === usualView(step) ? null : view });
    if (home) writeStored("sessionStorage", placeKey, step);
  },
  exits: {
    home,
    lesson: home ? () => location.assign("lesson.html") : undefined,
    playground: playground ? () => location.assign(intoPlayground(playground)) : undefined,
    challenge: playground
      ? (name) => location.assign(`${playground}#challenge=${name}`)
      : undefined,
  },
});

/** A network goes there at this step. @type {(link: string) => string} */
const intoPlayground = (link) =>
  pagePlayer.part ? link : `${link}&step=${pagePlayer.outerStep}&view=${pagePlayer.view}`;

/** @type {(step: number) => string} */
const usualView = (step) => pagePlayer.partAt(step)?.view ?? firstView;

function followScheme() {
  pagePlayer.setTheme(darkScheme.matches);
  document.body.style.background = pagePlayer.colors.page;
}

function followAddress() {
  const step = fragmentStep() ?? Number(leftAt ?? firstStep);
  pagePlayer.timeline.seek(step);
  pagePlayer.enterPart();
  pagePlayer.view = fragmentView() ?? usualView(step);
  pagePlayer.jump(step);
  const asks = pagePlayer.quiz.on && pageBoard.frames[step + 1]?.questions.length;
  if (fragmentValue("ask") && asks) pagePlayer.forward();
  setFragment({ ask: null });
}

followScheme();
followAddress();
darkScheme.addEventListener("change", () => {
  followScheme();
  pagePlayer.render();
});
addEventListener("hashchange", followAddress);
