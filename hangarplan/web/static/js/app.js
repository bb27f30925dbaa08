// The entry point, and the router that shows the page which the URL's hash names.

import { rethrowUnlessApiError } from "./api.js";
import { errorNotice, fill, html } from "./dom.js";

// Each page is a module whose `show(element, query, signal)` draws it. The signal aborts when the
// page is left.
const PAGES = {
  runs: () => import("./pages/runs.js"),
  new: () => import("./pages/new-plan.js"),
  job: () => import("./pages/job.js"),
  compare: () => import("./pages/compare.js"),
  run: () => import("./board/page.js"),
};

let currentPage = new AbortController();

async function route() {
  currentPage.abort();
  currentPage = new AbortController();
  const { signal } = currentPage;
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
    const page = await PAGES[name]();
    await page.show(element, Object.fromEntries(new URLSearchParams(query)), signal);
  } catch (error) {
    rethrowUnlessApiError(error);
    fill(element, html("div", { class: "content" }, errorNotice(error)));
  }
}

window.addEventListener("hashchange", route);
route();
import("./activity.js").then((activity) => activity.watchJobs(document.getElementById("activity")));
