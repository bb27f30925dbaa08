import { html, svg } from "../dom.js";
import { number, percent } from "../format.js";
import { frame, ticks, tip } from "./frame.js";

export function histogram({ title, unit, of, bins }, width) {
  const total = bins.reduce((sum, bin) => sum + bin.count, 0);
  const ofScenarios = of === "scenarios";
  const caption = html("figcaption", {}, title);
  if (ofScenarios && bins[0].count === total) {
    return html("figure", {}, caption, html("p", { class: "blank" }, `None, in all ${number(total)} scenarios.`));
  }
  const height = (bin) => (ofScenarios ? (100 * bin.count) / total : bin.count);
  const span = (bin) => {
    if (!ofScenarios) return `${number(bin.low)} to ${number(bin.high)}`;
    return bin.high - bin.low === 1 ? number(bin.low) : `${number(bin.low)}–${number(bin.high - 1)}`;
  };
  const words = (bin) => `${span(bin)} ${unit}: ${ofScenarios ? percent(bin.count / total) + " of" : number(bin.count)} ${of}`;
  // Bars are of one width, so that the narrow bin for none at all can be seen.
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
      ticks: ticks(0, Math.max(...bins.map(height)), { least: 1 }),
    },
  });
  bins.forEach((bin, i) => {
    if (!bin.count) return;
    const tall = Math.max(y(0) - y(height(bin)), 1);
    const kind = ofScenarios && bin.low > 0 ? "bar adverse" : "bar";
    element.append(svg("rect", { class: kind, x: x(i) + 1, y: y(0) - tall, width: x(1) - x(0) - 2, height: tall }, tip(words(bin))));
  });
  return html("figure", {}, caption, element);
}
