// Pointing at a link, a vector or a cell lights up its partners. The server marks which belong together.

const MARKED = "[data-body], [data-key]";
let pointed = null;

const keysOf = (element) => element.dataset.key?.split(" ") ?? [];

function isPartner(element) {
  const [keys, sameBody] = [keysOf(element), pointed.body && element.dataset.body === pointed.body];
  if (!pointed.keys.length) return sameBody;
  // Of one vector: itself wherever it appears, and its link in the mechanism.
  return keys.some((key) => pointed.keys.includes(key)) || (sameBody && Boolean(element.closest("#pane-0")));
}

/** Again after each frame, since its elements are new. */
export function relight() {
  document.body.classList.toggle("pointing", Boolean(pointed));
  for (const element of document.querySelectorAll(pointed ? MARKED : ".lit")) {
    element.classList.toggle("lit", Boolean(pointed && isPartner(element)));
  }
}

function point(element) {
  const next = element && { body: element.dataset.body, keys: keysOf(element) };
  if (JSON.stringify(next) === JSON.stringify(pointed)) return;
  pointed = next;
  relight();
}

for (const type of ["pointerover", "pointerdown"]) {
  document.addEventListener(type, ({ target }) => point(target.closest?.(MARKED) ?? null));
}
document.addEventListener("focusin", ({ target }) => point(target.closest(MARKED)));
document.documentElement.addEventListener("mouseleave", () => point(null));
