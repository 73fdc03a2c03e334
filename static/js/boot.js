// Starts Python, and says how that is going. Everything after that is in app/.
import { stepInTime, timePlaying } from "./audio.js";
import { timedFrames } from "./frames.js";
import { netLights } from "./lights.js";
import { byId, dress, embedded, root, showKeyer } from "./page.js";
import { folder, inlined, startPython } from "./runtime.js";

const DOWNLOAD_SHARE = 0.7;
/** @type {Record<string, [number, string]>} */
const STAGES = {
  "Loaded interpreter": [0.85, "Installing the keyers…"],
  "Loaded Pyodide": [0.95, "Switching on…"],
};
const progress = /** @type {HTMLProgressElement} */ (byId("progress"));
const gated = document.querySelectorAll("[data-needs-python]");
let state = "waiting";
let freeFiles = () => {};

/** @param {number} share
 * @param {string} words */
function report(share, words) {
  if (state !== "loading" || share < progress.value) return;
  if (share - progress.value > 0.02) progress.value = share; // each change paints the page again
  if (byId("loading-status").textContent !== words) byId("loading-status").textContent = words;
}

/** @param {unknown} cause */
function fail(cause) {
  if (state !== "loading") return;
  state = "failed";
  const words = cause instanceof Error ? cause.message : cause;
  byId("loading-status").textContent = `Keyer Lab could not start. ${words}`;
  progress.hidden = true;
  byId("retry").hidden = false;
}

function ready() {
  state = "ready";
  freeFiles();
  for (const element of gated) element.removeAttribute("inert");
  byId("loading").hidden = true;
  byId("still-waves").remove();
  root.toggleAttribute("data-ready", true);
  if (folder && !embedded) {
    // Plain HTTP has no service workers, and blocked storage refuses them. Keying needs neither.
    navigator.serviceWorker?.register("service-worker.js").catch(() => {});
  }
}

async function start() {
  if (state !== "waiting") return;
  state = "loading";
  byId("loading").classList.remove("waiting");
  byId("start").hidden = true;
  try {
    if (!window.WebAssembly) throw new Error("This browser has WebAssembly turned off.");
    freeFiles = await startPython((share) => report(share * DOWNLOAD_SHARE, "Loading Python…"));
    report(DOWNLOAD_SHARE, "Starting Python…");
  } catch (error) {
    fail(error);
  }
}

const siteFile = (/** @type {string} */ name) =>
  folder ? fetch(name) : Promise.resolve(inlined(name));
const shortcuts = { stepInTime, timePlaying, timedFrames, netLights };
Object.assign(window, { keyerlab: { showKeyer, ready, fail, siteFile, ...shortcuts } });
addEventListener("error", (event) => fail(event.message));
addEventListener("unhandledrejection", (event) => fail(event.reason));
addEventListener("py:progress", (event) => {
  const stage = STAGES[/** @type {CustomEvent} */ (event).detail];
  if (stage) report(...stage);
});
byId("retry").addEventListener("click", () => location.reload());
for (const element of gated) element.setAttribute("inert", "");

if (embedded && window.parent !== window) {
  // A tutorial may hold several of these, and its reader may want none.
  byId("loading").classList.add("waiting");
  byId("start").hidden = false;
  addEventListener("click", start);
} else {
  start();
}
dress(); // last, so that the downloads are already under way
