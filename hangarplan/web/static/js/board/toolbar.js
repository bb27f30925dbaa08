// The choice of view, filter and zoom.

import { ZOOMS } from "../chart/viewport.js";
import { html } from "../dom.js";
import { VIEWS } from "./desk.js";

function choices(name, entries, choose) {
  const buttons = entries.map(([value, text]) => html("button", { type: "button", value, onclick: () => choose(value) }, text));
  const press = (value) => buttons.forEach((button) => button.setAttribute("aria-pressed", button.value === value));
  return [html("div", { class: "board-choices", role: "group", "aria-label": name }, buttons), press];
}

function filters(desk) {
  const types = [...new Set(desk.model.fleet.map((aircraft) => aircraft.type))].sort();
  const select = (name, entries) => html("select", { "aria-label": name }, entries.map(([value, text]) => html("option", { value }, text)));
  const inputs = {
    tails: html("input", { type: "search", placeholder: "Tails, with commas", "aria-label": "Filter by tail", spellcheck: "false" }),
    type: select("Filter by type", [["", "All types"], ...types.filter(Boolean).map((type) => [type, type])]),
    aChecks: html("input", { type: "checkbox" }),
    atRisk: html("input", { type: "checkbox" }),
    order: select("Order of rows", [["tail", "By tail"], ["next", "By next check"]]),
  };
  const property = (input) => (input.type === "checkbox" ? "checked" : "value");
  for (const [key, input] of Object.entries(inputs)) {
    input.addEventListener("input", () => desk.setFilter({ [key]: input[property(input)] }));
  }
  const update = () => {
    for (const [key, input] of Object.entries(inputs)) {
      if (input[property(input)] !== desk.filter[key]) input[property(input)] = desk.filter[key];
    }
    inputs.order.hidden = desk.view !== "aircraft";
  };
  const aChecks = desk.model.board.lists_a_checks && html("label", {}, inputs.aChecks, "A-checks");
  return [[inputs.tails, inputs.type, inputs.order, aChecks, html("label", {}, inputs.atRisk, "Only at risk")], update];
}

// About the selected check; else about the middle, or from the whole plan into its first days.
function zoom({ gantt, selected }, name) {
  const { viewport } = gantt;
  const middle = viewport.fitted ? viewport.from : viewport.left + viewport.width / viewport.scale / 2;
  viewport.glide(ZOOMS[name], selected ? (selected.from + selected.until) / 2 : middle);
}

export function toolbar(desk) {
  const [views, pressView] = choices("View", Object.entries(VIEWS), (view) => desk.setView(view));
  const [zooms, pressZoom] = choices("Zoom", Object.keys(ZOOMS).map((name) => [name, name]), (name) => zoom(desk, name));
  zooms.title = "Ctrl and the wheel zoom about the pointer";
  const [inputs, updateInputs] = filters(desk);
  const toggle = () => {
    const isShown = desk.hasOverview && !desk.selected && !desk.slots;
    desk.select(null);
    desk.setOverview(!isShown);
  };
  const overview = html("button", { type: "button", onclick: toggle, title: "The checks most at risk, and your edits" }, "Overview");
  const tools = html("div", { class: "board-tools" }, inputs, zooms, overview);
  const update = () => {
    pressView(desk.view);
    updateInputs();
    tools.hidden = desk.view === "figures";
    overview.setAttribute("aria-pressed", desk.hasOverview && !desk.selected && !desk.slots);
  };
  desk.addEventListener("view", update);
  desk.addEventListener("side", update);
  desk.gantt.addEventListener("moved", () => pressZoom(desk.gantt.viewport.zoomName));
  update();
  return html("div", { class: "board-toolbar" }, views, tools);
}
