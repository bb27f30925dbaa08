// What more reliability costs: the same fleet, planned for several targets.

import { get } from "../api.js";
import { fill, html, notice } from "../dom.js";
import { number, percent, signed } from "../format.js";
import { finish, isLive, start, stop } from "../jobs.js";
import { frontierPlot, MEASURES } from "../plots/frontier.js";
import { attempt, button, figure, hint, loader, runLink, select, table, waiting, words } from "../widgets.js";

const SEARCHES = { quick: { generations: 1, time_limit: 10 }, full: {} };

export function frontier(session, signal) {
  const place = html("div", {}, waiting("Looking for the frontier"));
  const status = html("div");
  const measure = select(Object.entries(MEASURES), { "aria-label": "Plot reliability against", hidden: true });
  const depth = select([["quick", "Quick search"], ["full", "Full search, slower"]], { "aria-label": "Depth of the search" });
  const begin = () =>
    start({ kind: "frontier", run: session.run, revision: session.sheet.revision, ...SEARCHES[depth.value] });
  const starter = button("Work out the frontier", () => run(begin), { class: "primary" });
  const stopper = button("Stop", null, { hidden: true });

  const load = loader(place, signal, () => get("frontier", { run: session.run }), ({ points, stale }) => {
    measure.hidden = !points.length;
    starter.textContent = points.length ? "Work it out again" : "Work out the frontier";
    starter.classList.toggle("primary", !points.length);
    if (!points.length) return hint("What does more reliability cost? This plans the fleet once for each of several targets, which takes some minutes. You can go on working meanwhile.");
    const { score, lists_a_checks: hasAChecks } = session.sheet.board;
    const own = { ...score, cost: heavyCost(score) };
    return [
      stale && notice("warning", "Pins or slots have changed since this was worked out."),
      html("div", { class: "frontier" }, frontierPlot(points, own, measure.value), pointTable(points, own)),
      hint("Each point is a plan: click it to open it. ", hasAChecks && "They have heavy checks alone, so this plan’s cost is shown without its A-checks."),
    ];
  });

  const run = (getJob) =>
    attempt(starter, status, async () => {
      const job = await getJob();
      stopper.onclick = () => attempt(stopper, html("div"), () => stop(job));
      stopper.hidden = false;
      await finish(job, status, signal).finally(() => (stopper.hidden = true));
      if (!signal.aborted) await load();
    });

  // The points plan no A-checks, which changes the cost more than the mean.
  if (session.sheet.board.lists_a_checks) measure.value = "heavy_mean_fh";
  measure.addEventListener("change", load);
  session.addEventListener("change", load, { signal });
  load();
  get("jobs").then((jobs) => {
    const job = jobs.find((each) => each.kind === "frontier" && each.origin === session.run && isLive(each));
    if (job) run(() => job);
  }, () => {});

  const head = html("div", { class: "spread" }, html("h2", {}, "Reliability frontier"), html("div", { class: "row" }, measure, depth, starter, stopper));
  return html("section", { class: "card" }, head, status, place);
}

const heavyCost = ({ rules }) => rules.filter(({ rule }) => !rule.startsWith("a_")).reduce((sum, { cost }) => sum + cost, 0);

function pointTable(points, own) {
  const columns = [
    words("Target", (row) => runLink(row.run, row.target ? percent(row.target) : "None")),
    figure("Reliability", (row) => percent(row.reliability)),
    figure("Cost, FH", (row) => number(row.cost)),
    figure("Difference", (row) => signed(row.cost - own.cost)),
    figure("Checks", (row) => number(row.heavy_checks)),
    figure("Mean FH", (row) => number(row.heavy_mean_fh)),
  ];
  return table("Plans on the frontier", columns, points);
}
