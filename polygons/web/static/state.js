// All that the user has done. It is saved at each change, so a reload loses nothing.

const KEY = "polygons";
const SHELVED = 12;

const ofOneProblem = () => ({
  name: "",
  text: "",
  pristine: "", // the text as it was opened
  edits: {}, // typed in the form, and not yet in the text
  good: null, // the last text and settings that solved: what the figures show
  at: null, // the driver's position; null for the stated one
  anchors: [null, null], // for each polygon, the position at which it is close up; null for the whole motion
  start: "",
  stop: "",
  step: null,
  plot: "",
  answers: {},
  marked: false,
});

function stored(storage, key) {
  try {
    return JSON.parse(window[storage].getItem(key));
  } catch {
    return null;
  }
}

function store(storage, key, value) {
  try {
    window[storage].setItem(key, JSON.stringify(value));
    return true;
  } catch {
    return false; // full, or forbidden
  }
}

// Each tab has its own session, so two problems can be open at once. A new tab starts from the latest.
export const state = {
  ...ofOneProblem(),
  given: null, // the text of the file that the server was started with
  options: {},
  tab: "problem",
  tolerance: "",
  hint: false,
  ...(stored("sessionStorage", KEY) ?? stored("localStorage", KEY)),
};

/** What the server said of the last good text. */
export const shown = { problem: null };

let saved = true;
export function save() {
  saved = [store("sessionStorage", KEY, state), store("localStorage", KEY, state)].includes(true);
}
addEventListener("pagehide", save);
addEventListener("beforeunload", (event) => saved || event.preventDefault());

export const shelf = () => stored("localStorage", `${KEY}-shelf`) ?? [];

/** Start on another problem. Work on the present one goes on the shelf. */
export function begin({ name, text, ...work }) {
  const worked = state.text !== state.pristine || Object.values(state.answers).some(Boolean);
  const kept = shelf().filter((entry) => entry.text !== state.text || !worked);
  if (worked) {
    const { name, text, pristine, answers } = state;
    kept.unshift({ name, text, pristine, answers, title: shown.problem?.title || name, when: Date.now() });
  }
  store("localStorage", `${KEY}-shelf`, kept.slice(0, SHELVED));
  const options = Object.fromEntries(Object.entries(state.options).filter(([key]) => !key.endsWith("_scale")));
  Object.assign(state, ofOneProblem(), { name, text, pristine: work.pristine ?? text, answers: work.answers ?? {}, options });
  shown.problem = null;
  save();
}

const events = new EventTarget();
/** "text": the file or the settings changed. "problem": they solved. "pose": the driver moved. "rest": it stopped. */
export const announce = (what) => events.dispatchEvent(new Event(what));
export const when = (what, handle) => events.addEventListener(what, () => handle());
