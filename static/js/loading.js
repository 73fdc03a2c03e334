// Says how the start is going, and keeps the controls inert until Python can answer them.
import { byId, root } from "./page.js";

let loading = false;
let furthest = { share: 0, words: "Loading Python…" }; // downloads may end before the page is parsed

/** @param {boolean} shut */
function gate(shut) {
  for (const element of document.querySelectorAll("[data-needs-python]")) {
    element.toggleAttribute("inert", shut);
  }
}

/** @param {() => void} start */
export function awaitClick(start) {
  gate(true);
  byId("loading").classList.add("waiting");
  byId("start").hidden = false;
  addEventListener("click", start, { once: true });
}

export function showLoading() {
  loading = true;
  gate(true);
  byId("loading").classList.remove("waiting");
  byId("start").hidden = true;
  report(furthest.share, furthest.words);
}

/** @param {number} share
 * @param {string} words */
export function report(share, words) {
  if (share < furthest.share) return;
  furthest = { share, words };
  if (!loading) return;
  const progress = /** @type {HTMLProgressElement} */ (byId("progress"));
  if (share - progress.value > 0.04) progress.value = share; // each change paints the page again
  if (byId("loading-status").textContent !== words) byId("loading-status").textContent = words;
}

/** @param {unknown} cause */
export function fail(cause) {
  if (!loading) return;
  loading = false;
  const words = cause instanceof Error ? cause.message : cause;
  byId("loading-status").textContent = `Keyer Lab could not start. ${words}`;
  byId("progress").hidden = true;
  byId("retry").hidden = false;
  byId("retry").addEventListener("click", () => location.reload());
}

export function finish() {
  loading = false;
  gate(false);
  byId("loading").hidden = true;
  byId("still-waves").remove();
  root.toggleAttribute("data-ready", true);
}
