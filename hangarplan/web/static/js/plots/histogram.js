// The histograms of the key figures.

import { html, svg } from "../dom.js";
import { number, percent } from "../format.js";
import { frame, ticks, tip } from "./frame.js";

// These sizes are in the units of the plot's view box.
const HEIGHT = 170;
const TICK_SPACING = 60;
const MAX_SCENARIO_BAR_WIDTH = 60;

/** Returns a figure for one of the server's histograms, which counts either checks or scenarios. */
export function histogram(data, width) {
  return data.of === "scenarios" ? scenarioHistogram(data, width) : checkHistogram(data, width);
}

/** Draws the number of checks by what they leave unused. Its ticks are at the edges of the bins. */
function checkHistogram({ title, unit, bins }, width) {
  const plot = barPlot({
    title,
    bins,
    width,
    barClass: "bar",
    maxBarWidth: Infinity,
    heightOf: (bin) => bin.count,
    describe: (bin) =>
      `${number(bin.low)} to ${number(bin.high)} ${unit}: ${number(bin.count)} checks`,
    xAxis: {
      title: `Unused ${unit}`,
      ticks: tickIndices(bins.length + 1, bins, width),
      format: (i) => number(bins[i]?.low ?? bins.at(-1).high),
    },
    yAxis: { title: "Checks", minStep: 1 },
  });
  return html("figure", {}, html("figcaption", {}, title), plot);
}

/** Draws the share of scenarios by their late days or extra slots. Its ticks are under the bars. */
function scenarioHistogram({ title, unit, bins: allBins }, width) {
  const total = allBins.reduce((sum, bin) => sum + bin.count, 0);
  // The scenarios with none would dwarf the rest, so the caption tells of them in words.
  const [none, ...bins] = allBins;
  if (none.count === total) {
    return html(
      "figure",
      {},
      html("figcaption", {}, title),
      html("p", { class: "blank" }, `None, in all ${number(total)} scenarios.`),
    );
  }
  const range = (bin) =>
    bin.high - bin.low === 1 ? number(bin.low) : `${number(bin.low)}–${number(bin.high - 1)}`;
  const plot = barPlot({
    title,
    bins,
    width,
    barClass: "bar adverse",
    maxBarWidth: MAX_SCENARIO_BAR_WIDTH,
    heightOf: (bin) => (100 * bin.count) / total,
    describe: (bin) => `${range(bin)} ${unit}: ${percent(bin.count / total)} of scenarios`,
    xAxis: {
      title: `${title} in a scenario`,
      ticks: tickIndices(bins.length, bins, width).map((i) => i + 0.5),
      format: (i) => range(bins[Math.floor(i)]),
    },
    yAxis: { title: "% of scenarios", minStep: 0.01 },
  });
  const share = html("span", {}, ` in ${percent((total - none.count) / total)} of scenarios`);
  return html("figure", {}, html("figcaption", {}, title, share), plot);
}

/** Returns evenly spaced indices below `count`, as many as have room for a label. */
function tickIndices(count, bins, width) {
  const every = Math.ceil(bins.length / Math.floor(width / TICK_SPACING));
  return [...Array(count).keys()].filter((i) => i % every === 0);
}

function barPlot({ title, bins, width, barClass, maxBarWidth, heightOf, describe, xAxis, yAxis }) {
  const { element, x, y } = frame({
    width,
    height: HEIGHT,
    alt: `${title}. ${bins
      .filter((bin) => bin.count)
      .map(describe)
      .join("; ")}`,
    x: { ...xAxis, range: [0, bins.length] },
    y: {
      title: yAxis.title,
      ticks: ticks(0, Math.max(...bins.map(heightOf)), { minStep: yAxis.minStep }),
    },
  });
  const barWidth = Math.min(x(1) - x(0) - 2, maxBarWidth);
  bins.forEach((bin, i) => {
    if (!bin.count) return;
    const height = Math.max(y(0) - y(heightOf(bin)), 1);
    element.append(
      svg(
        "rect",
        {
          class: barClass,
          x: x(i + 0.5) - barWidth / 2,
          y: y(0) - height,
          width: barWidth,
          height,
        },
        tip(describe(bin)),
      ),
    );
  });
  return element;
}
