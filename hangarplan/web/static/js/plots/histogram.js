import { html, svg } from "../dom.js";
import { number, percent } from "../format.js";
import { frame, ticks, tip } from "./frame.js";

export function histogram({ title, unit, of, bins: all }, width) {
  const total = all.reduce((sum, bin) => sum + bin.count, 0);
  const ofScenarios = of === "scenarios";
  if (ofScenarios && all[0].count === total) {
    return html("figure", {}, html("figcaption", {}, title), html("p", { class: "blank" }, `None, in all ${number(total)} scenarios.`));
  }
  // The scenarios with none would dwarf the rest, so they are told in words.
  const bins = ofScenarios ? all.slice(1) : all;
  const caption = html("figcaption", {}, title, ofScenarios && html("span", {}, ` in ${percent((total - all[0].count) / total)} of scenarios`));
  const height = (bin) => (ofScenarios ? (100 * bin.count) / total : bin.count);
  const span = (bin) => {
    if (!ofScenarios) return `${number(bin.low)} to ${number(bin.high)}`;
    return bin.high - bin.low === 1 ? number(bin.low) : `${number(bin.low)}–${number(bin.high - 1)}`;
  };
  const words = (bin) => `${span(bin)} ${unit}: ${ofScenarios ? percent(bin.count / total) + " of" : number(bin.count)} ${of}`;
  const every = Math.ceil(bins.length / Math.floor(width / 60));
  const places = [...Array(bins.length + (ofScenarios ? 0 : 1)).keys()].filter((i) => i % every === 0);
  const { element, x, y } = frame({
    width,
    height: 170,
    alt: `${title}. ${bins.filter((bin) => bin.count).map(words).join("; ")}`,
    x: {
      title: ofScenarios ? `${title} in a scenario` : `Unused ${unit}`,
      range: [0, bins.length],
      ticks: places.map((i) => (ofScenarios ? i + 0.5 : i)),
      format: (i) => (ofScenarios ? span(bins[Math.floor(i)]) : number(bins[i]?.low ?? bins.at(-1).high)),
    },
    y: {
      title: ofScenarios ? "% of scenarios" : "Checks",
      ticks: ticks(0, Math.max(...bins.map(height)), { least: ofScenarios ? 0.01 : 1 }),
    },
  });
  const wide = Math.min(x(1) - x(0) - 2, ofScenarios ? 60 : Infinity);
  bins.forEach((bin, i) => {
    if (!bin.count) return;
    const tall = Math.max(y(0) - y(height(bin)), 1);
    const kind = ofScenarios ? "bar adverse" : "bar";
    element.append(svg("rect", { class: kind, x: x(i + 0.5) - wide / 2, y: y(0) - tall, width: wide, height: tall }, tip(words(bin))));
  });
  return html("figure", {}, caption, element);
}
