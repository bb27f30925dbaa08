// Each page is a module whose `show(element, query, signal)` draws it. The signal says when it is left.

import { errorNotice, fill, html } from "./dom.js";

const PAGES = {
  runs: () => import("./pages/runs.js"),
  new: () => import("./pages/new-plan.js"),
  job: () => import("./pages/job.js"),
  compare: () => import("./pages/compare.js"),
  run: () => import("./board/page.js"),
};

let leaving = new AbortController();

async function route() {
  leaving.abort();
  leaving = new AbortController();
  const { signal } = leaving;
  const [path, query] = location.hash.replace(/^#\/?/, "").split("?");
  const name = Object.hasOwn(PAGES, path) ? path : "runs";
  for (const link of document.querySelectorAll(".top nav a")) {
    if (link.dataset.page === name) link.setAttribute("aria-current", "page");
    else link.removeAttribute("aria-current");
  }
  const element = html("div", { class: `page-${name}` });
  fill(document.getElementById("page"), element);
  document.title = "hangarplan";
  try {
    await (await PAGES[name]()).show(element, Object.fromEntries(new URLSearchParams(query)), signal);
  } catch (error) {
    if (!error.faults) throw error;
    fill(element, html("div", { class: "sheet" }, errorNotice(error)));
  }
}

window.addEventListener("hashchange", route);
route();
import("./activity.js").then((activity) => activity.watch(document.getElementById("activity")));
