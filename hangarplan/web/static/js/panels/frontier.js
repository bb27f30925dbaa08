// The card that shows what more reliability costs, by planning the same fleet for several targets.

import { get } from "../api.js";
import { html, notice } from "../dom.js";
import { number, percent, signed } from "../format.js";
import { awaitJob, findLiveJob, startJob, stopJob } from "../jobs.js";
import { frontierPlot, MEASURES } from "../plots/frontier.js";
import {
  button,
  createLoader,
  hint,
  numberColumn,
  runAction,
  runLink,
  select,
  spinner,
  table,
  textColumn,
} from "../widgets.js";

const SEARCHES = { quick: { generations: 1, time_limit: 10 }, full: {} };

/** Returns the card, which can start the frontier's job and follows one that is running. */
export function frontier(session, signal) {
  const place = html("div", {}, spinner("Looking for the frontier"));
  const status = html("div");
  const measure = select(Object.entries(MEASURES), {
    "aria-label": "Plot reliability against",
    hidden: true,
  });
  const depth = select(
    [
      ["quick", "Quick search"],
      ["full", "Full search, slower"],
    ],
    { "aria-label": "Depth of the search" },
  );
  const begin = () =>
    startJob({
      kind: "frontier",
      run: session.run,
      revision: session.sheet.revision,
      ...SEARCHES[depth.value],
    });
  const startButton = button("Work out the frontier", () => run(begin), { class: "primary" });
  const stopButton = button("Stop", null, { hidden: true });

  const load = createLoader(
    place,
    signal,
    () => get("frontier", { run: session.run }),
    ({ points, stale }) => {
      measure.hidden = !points.length;
      startButton.textContent = points.length ? "Work it out again" : "Work out the frontier";
      startButton.classList.toggle("primary", !points.length);
      if (!points.length) {
        return hint(
          "What does more reliability cost? This plans the fleet once for each of several targets, which takes some minutes. You can go on working meanwhile.",
        );
      }
      const { score, lists_a_checks: hasAChecks } = session.sheet.board;
      const own = { ...score, cost: heavyCost(score) };
      return [
        stale && notice("warning", "Pins or slots have changed since this was worked out."),
        html(
          "div",
          { class: "frontier" },
          frontierPlot(points, own, measure.value),
          pointTable(points, own),
        ),
        hint(
          "Each point is a plan: click it to open it. ",
          hasAChecks &&
            "They have heavy checks alone, so this plan’s cost is shown without its A-checks.",
        ),
      ];
    },
  );

  const run = (getJob) =>
    runAction(startButton, status, async () => {
      const job = await getJob();
      stopButton.onclick = () => runAction(stopButton, html("div"), () => stopJob(job));
      stopButton.hidden = false;
      try {
        await awaitJob(job, status, signal);
      } finally {
        stopButton.hidden = true;
      }
      if (!signal.aborted) await load();
    });

  // The points plan no A-checks, which changes the cost more than the mean.
  if (session.sheet.board.lists_a_checks) measure.value = "heavy_mean_fh";
  measure.addEventListener("change", load);
  session.addEventListener("change", load, { signal });
  load();
  findLiveJob("frontier", session.run).then((job) => {
    if (job) run(() => job);
  });

  const head = html(
    "div",
    { class: "spread" },
    html("h2", {}, "Reliability frontier"),
    html("div", { class: "row" }, measure, depth, startButton, stopButton),
  );
  return html("section", { class: "card" }, head, status, place);
}

/** Returns a score's cost without the rules for A-checks, whose ids begin with "a_". */
const heavyCost = ({ rules }) =>
  rules.filter(({ rule }) => !rule.startsWith("a_")).reduce((sum, { cost }) => sum + cost, 0);

function pointTable(points, own) {
  const columns = [
    textColumn("Target", (row) => runLink(row.run, row.target ? percent(row.target) : "None")),
    numberColumn("Reliability", (row) => percent(row.reliability)),
    numberColumn("Cost, FH", (row) => number(row.cost)),
    numberColumn("Difference", (row) => signed(row.cost - own.cost)),
    numberColumn("Checks", (row) => number(row.heavy_checks)),
    numberColumn("Mean FH", (row) => number(row.heavy_mean_fh)),
  ];
  return table("Plans on the frontier", columns, points);
}
