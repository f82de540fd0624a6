// Picking a mechanism from pictures, or taking earlier work off the shelf.

import { byId, make } from "./dom.js";
import { open } from "./problem.js";
import { ask, inTurn } from "./server.js";
import { shelf } from "./state.js";

const choosing = (problem) => () => {
  byId("picker").close();
  open(problem);
};

function card(starter) {
  const picture = make("span", { class: "picture", "aria-hidden": true });
  picture.innerHTML = starter.picture;
  const words = [make("b", {}, starter.title), make("span", {}, starter.about)];
  return make("button", { type: "button", click: choosing(starter) }, picture, ...words);
}

export const showPicker = inTurn(async () => {
  const time = (entry) => new Date(entry.when).toLocaleString([], { dateStyle: "medium", timeStyle: "short" });
  const earlier = shelf().map((entry) => make("button", { type: "button", click: choosing(entry) }, entry.title, make("small", {}, time(entry))));
  byId("shelf").hidden = !earlier.length;
  byId("shelf").querySelector(".chips").replaceChildren(...earlier);
  if (byId("starters").querySelector("button")) return;
  try {
    byId("starters").replaceChildren(...(await ask("starters")).map(card));
  } catch (error) {
    byId("starters").replaceChildren(make("p", { class: "fault" }, error.message));
  }
});
