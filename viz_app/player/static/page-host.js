// Hosts the player in a page of its own, with the payload in a <script id="payload">.
import { fragmentStep, setFragment } from "./fragment.js";
import { Player } from "./player.js";
import { unpack } from "./timeline.js";

const pageBoard = unpack(JSON.parse(document.getElementById("payload")?.textContent ?? ""));
const darkScheme = matchMedia("(prefers-color-scheme: dark)");
const pagePlayer = new Player(document.querySelector("main") ?? document.body, pageBoard, {
  moved: ({ step }) => setFragment({ step: `${step}` }),
});

function followScheme() {
  pagePlayer.setTheme(darkScheme.matches);
  document.body.style.background = pagePlayer.colors.page;
  pagePlayer.render();
}

const firstStep = fragmentStep() ?? 0;
followScheme();
pagePlayer.jump(firstStep);
darkScheme.addEventListener("change", followScheme);
addEventListener("hashchange", () => pagePlayer.jump(fragmentStep() ?? 0));
