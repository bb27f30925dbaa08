// The toolbar, with the choice of view, filter and zoom.

import { ZOOMS } from "../chart/viewport.js";
import { html } from "../dom.js";
import { select } from "../widgets.js";
import { VIEWS } from "./page-state.js";

/** Returns a group of buttons, and a function that marks one of them as pressed. */
function buttonGroup(name, entries, choose) {
  const buttons = entries.map(([value, text]) =>
    html("button", { type: "button", value, onclick: () => choose(value) }, text),
  );
  const press = (value) =>
    buttons.forEach((button) => button.setAttribute("aria-pressed", button.value === value));
  return [
    html("div", { class: "board-choices", role: "group", "aria-label": name }, buttons),
    press,
  ];
}

/** Returns the filter's controls, and a function that sets them from the page's state. */
function filters(state) {
  const types = [...new Set(state.model.fleet.map((aircraft) => aircraft.type))].sort();
  const inputs = {
    tails: html("input", {
      type: "search",
      placeholder: "Tails, with commas",
      "aria-label": "Filter by tail",
      spellcheck: "false",
    }),
    type: select([["", "All types"], ...types.filter(Boolean).map((type) => [type, type])], {
      "aria-label": "Filter by type",
    }),
    aChecks: html("input", { type: "checkbox" }),
    atRisk: html("input", { type: "checkbox" }),
    order: select(
      [
        ["tail", "By tail"],
        ["next", "By next check"],
      ],
      { "aria-label": "Order of rows" },
    ),
  };
  const property = (input) => (input.type === "checkbox" ? "checked" : "value");
  for (const [key, input] of Object.entries(inputs)) {
    input.addEventListener("input", () => state.setFilter({ [key]: input[property(input)] }));
  }
  const update = () => {
    for (const [key, input] of Object.entries(inputs)) {
      if (input[property(input)] !== state.filter[key]) input[property(input)] = state.filter[key];
    }
    inputs.order.hidden = state.view !== "aircraft";
  };
  const aChecks = state.model.board.lists_a_checks && html("label", {}, inputs.aChecks, "A-checks");
  return [
    [
      inputs.tails,
      inputs.type,
      inputs.order,
      aChecks,
      html("label", {}, inputs.atRisk, "Only at risk"),
    ],
    update,
  ];
}

/**
 * Zooms about the selected check, or else about the middle. From the whole plan, it goes to the
 * start.
 */
function zoom({ gantt, selected }, name) {
  const { viewport } = gantt;
  const middle = viewport.fitted
    ? viewport.from
    : viewport.left + viewport.width / viewport.scale / 2;
  viewport.glide(ZOOMS[name], selected ? (selected.from + selected.until) / 2 : middle);
}

/** Returns the toolbar, which keeps itself up to date. */
export function toolbar(state) {
  const [views, pressView] = buttonGroup("View", Object.entries(VIEWS), (view) =>
    state.setView(view),
  );
  const [zooms, pressZoom] = buttonGroup(
    "Zoom",
    Object.keys(ZOOMS).map((name) => [name, name]),
    (name) => zoom(state, name),
  );
  zooms.title = "Ctrl and the wheel zoom about the pointer";
  const [inputs, updateInputs] = filters(state);
  const toggle = () => {
    const isShown = state.hasOverview && !state.selected && !state.slots;
    state.select(null);
    state.setOverview(!isShown);
  };
  const overview = html(
    "button",
    { type: "button", onclick: toggle, title: "The checks most at risk, and your edits" },
    "Overview",
  );
  const tools = html("div", { class: "board-tools" }, inputs, zooms, overview);
  const update = () => {
    pressView(state.view);
    updateInputs();
    tools.hidden = state.view === "figures";
    overview.setAttribute("aria-pressed", state.hasOverview && !state.selected && !state.slots);
  };
  state.addEventListener("view", update);
  state.addEventListener("side", update);
  state.gantt.addEventListener("moved", () => pressZoom(state.gantt.viewport.zoomName));
  update();
  return html("div", { class: "board-toolbar" }, views, tools);
}
