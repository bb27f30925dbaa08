// The plot of the hangar-days needed and offered in each season.

import { html, svg } from "../dom.js";
import { date, MONTHS, number } from "../format.js";
import { frame, label, legend, ticks, tip } from "./frame.js";

/** Returns the plot with its legend. */
export function demandPlot(seasons) {
  const every = Math.ceil(seasons.length / 9);
  const month = (iso) => `${MONTHS[Number(iso.slice(5, 7)) - 1]} ${iso.slice(0, 4)}`;
  const over = seasons.filter((each) => each.needed > each.offered);
  const { element, x, y } = frame({
    width: 760,
    height: 190,
    alt: `Hangar-days needed and offered. ${over.length} of ${seasons.length} seasons need more than they offer.`,
    x: {
      title: "Season, by its first month",
      range: [0, seasons.length],
      ticks: seasons.map((_, i) => i + 0.5).filter((_, i) => i % every === 0),
      format: (i) => month(seasons[Math.floor(i)].first),
    },
    y: {
      title: "Hangar-days",
      ticks: ticks(0, Math.max(...seasons.flatMap((each) => [each.needed, each.offered])), {
        minStep: 1,
      }),
    },
  });
  const wide = Math.min(0.8 * (x(1) - x(0)), 64);
  seasons.forEach((each, i) => {
    const column = (value, width, kind) =>
      svg("rect", {
        class: kind,
        x: x(i + 0.5) - width / 2,
        y: y(value),
        width,
        height: y(0) - y(value),
      });
    const short = over.includes(each);
    element.append(
      svg(
        "g",
        {},
        tip(
          `${date(each.first)} to ${date(each.last)}: ${number(each.needed)} needed, ${number(each.offered)} offered`,
        ),
        column(each.offered, wide, "offered"),
        column(each.needed, wide * 0.55, short ? "bar adverse" : "bar"),
        short &&
          label(
            x(i + 0.5),
            y(each.needed) - 4,
            `+${number(each.needed - each.offered)}`,
            "middle",
            "strong",
          ),
      ),
    );
  });
  const keys = [
    ["offered", "Offered"],
    ["needed", "Needed"],
    over.length && ["adverse", "Needed, and more than offered (+)"],
  ];
  return html("figure", {}, legend(...keys.filter(Boolean)), element);
}
