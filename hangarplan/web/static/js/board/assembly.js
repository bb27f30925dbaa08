// The parts of a plan's page: header, toolbar, the chart or the key figures, and the side panel.

import { patterns } from "../chart/glyphs.js";
import { legend } from "../chart/legend.js";
import { tooltip } from "../chart/tooltip.js";
import { fill, html } from "../dom.js";
import { show as showFigures } from "../panels/figures.js";
import { trialCard } from "./card.js";
import { Desk } from "./desk.js";
import { header } from "./header.js";
import { listenToKeys } from "./keys.js";
import { listenToPointer } from "./pointer.js";
import { Session, expected } from "./session.js";
import { sidePanel } from "./side.js";
import { toolbar } from "./toolbar.js";

function stage(desk) {
  const { gantt, session } = desk;
  const key = html("ul", { class: "gantt-legend", "aria-label": "Legend" });
  const figures = html("div", { class: "board-figures" });
  let leaving = null;
  const showKey = () => fill(key, legend(desk.model));
  const showView = () => {
    const isChart = desk.view !== "figures";
    [gantt.element.hidden, key.hidden, figures.hidden] = [!isChart, !isChart, isChart];
    if (isChart) {
      leaving?.abort();
      leaving = null;
      fill(figures);
    } else if (!leaving) {
      leaving = new AbortController();
      const signal = AbortSignal.any([leaving.signal, desk.signal]);
      showFigures(figures.appendChild(html("div")), session, signal);
    }
  };
  session.addEventListener("change", showKey);
  desk.addEventListener("view", showView);
  showKey();
  showView();
  return [html("div", { class: "board-stage" }, gantt.element, figures, sidePanel(desk)), key];
}

export function assemble(element, sheet, query, signal) {
  const session = new Session(sheet.run, sheet);
  const desk = new Desk(session, query, signal);
  document.title = `${session.run} · hangarplan`;
  fill(element, patterns(), header(desk), toolbar(desk), stage(desk), tooltip(desk.gantt), trialCard(desk));
  desk.draw({ returning: true });
  if (desk.selected && desk.view !== "figures") desk.goTo(desk.selectedId);
  listenToPointer(desk);
  listenToKeys(desk);
  session.watch(signal);
  // Drawing the sample takes the server a moment, so the chart is painted first.
  const warm = () => session.warm().then(() => (element.dataset.sample = "ready"), expected);
  requestAnimationFrame(() => setTimeout(warm));
}
