// Putting a plan's page together: its header, toolbar, chart or key figures, and side panel.

import { rethrowUnlessApiError } from "../api.js";
import { patterns } from "../chart/glyphs.js";
import { legend } from "../chart/legend.js";
import { tooltip } from "../chart/tooltip.js";
import { fill, html } from "../dom.js";
import { showFigures } from "../panels/figures.js";
import { header } from "./header.js";
import { listenToKeys } from "./keys.js";
import { moveCard } from "./move-card.js";
import { PageState } from "./page-state.js";
import { listenToPointer } from "./pointer.js";
import { PlanSession } from "./session.js";
import { sidePanel } from "./side-panel.js";
import { toolbar } from "./toolbar.js";

/**
 * Returns the chart, the key figures, the side panel and the legend, and shows those of the view.
 */
function mainArea(state) {
  const { gantt, session } = state;
  const legendList = html("ul", { class: "gantt-legend", "aria-label": "Legend" });
  const figures = html("div", { class: "board-figures" });
  let figuresView = null;
  const showLegend = () => fill(legendList, legend(state.model));
  const showView = () => {
    const isChart = state.view !== "figures";
    gantt.element.hidden = !isChart;
    legendList.hidden = !isChart;
    figures.hidden = isChart;
    if (isChart) {
      figuresView?.abort();
      figuresView = null;
      fill(figures);
    } else if (!figuresView) {
      figuresView = new AbortController();
      const signal = AbortSignal.any([figuresView.signal, state.signal]);
      showFigures(figures.appendChild(html("div")), session, signal);
    }
  };
  session.addEventListener("change", showLegend);
  state.addEventListener("view", showView);
  showLegend();
  showView();
  return [
    html("div", { class: "board-stage" }, gantt.element, figures, sidePanel(state)),
    legendList,
  ];
}

/** Draws a plan's page from the server's sheet, and sets up its mouse and keys. */
export function buildPage(element, sheet, query, signal) {
  const session = new PlanSession(sheet.run, sheet);
  const state = new PageState(session, query, signal);
  document.title = `${session.run} · hangarplan`;
  fill(
    element,
    patterns(),
    header(state),
    toolbar(state),
    mainArea(state),
    tooltip(state.gantt),
    moveCard(state),
  );
  state.draw({ restorePosition: true });
  if (state.selected && state.view !== "figures") state.goTo(state.selectedId);
  listenToPointer(state);
  listenToKeys(state);
  session.watch(signal);
  // Drawing the sample of scenarios takes the server a moment, so the chart is painted first.
  const warm = async () => {
    try {
      await session.warm();
      element.dataset.sample = "ready";
    } catch (error) {
      rethrowUnlessApiError(error);
    }
  };
  requestAnimationFrame(() => setTimeout(warm));
}
