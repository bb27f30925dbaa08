// The top bar's list of running jobs, and the toast that says when one has ended.

import { get } from "./api.js";
import { fill, html, notice, toast } from "./dom.js";
import { followedJobIds, isLive, jobEvents, jobUrl, stageText } from "./jobs.js";

// The jobs are polled this often while one is running.
const BUSY_POLL_MS = 2000;
// Otherwise they are polled this often, in case another tab starts one.
const IDLE_POLL_MS = 30_000;
// The bar has room for this many jobs.
const MAX_SHOWN = 2;

/** Keeps `element` filled with the jobs that are running, or that ended unseen. */
export function watchJobs(element) {
  const running = new Set();
  // A toast is soon gone, so a job that ended unwatched stays in the bar until it is opened.
  let endedUnseen = [];
  let timer = null;

  function pollIfVisible() {
    if (!document.hidden) poll();
  }

  async function poll() {
    const jobs = await get("jobs").catch(() => null);
    if (jobs) {
      for (const job of jobs) {
        if (isLive(job)) running.add(job.id);
        else if (running.delete(job.id) && !followedJobIds.has(job.id)) {
          announce(job);
          endedUnseen.unshift(job);
        }
      }
      draw(element, [...jobs.filter(isLive).reverse(), ...endedUnseen]);
    }
    clearTimeout(timer);
    if (jobs?.some(isLive)) timer = setTimeout(poll, BUSY_POLL_MS);
    else timer = setTimeout(pollIfVisible, IDLE_POLL_MS);
  }

  jobEvents.addEventListener("start", ({ detail: job }) => {
    running.add(job.id);
    poll();
  });
  jobEvents.addEventListener("end", ({ detail: job }) => {
    endedUnseen = endedUnseen.filter(({ id }) => id !== job.id);
    poll();
  });
  document.addEventListener("visibilitychange", pollIfVisible);
  poll();
}

/** Draws the jobs. Their links are reused while the jobs are the same, so that the focus stays. */
function draw(element, jobs) {
  const shown = jobs.slice(0, MAX_SHOWN);
  const key = jobs.map((job) => job.id + isLive(job)).join();
  if (element.dataset.jobs !== key) {
    element.dataset.jobs = key;
    const link = (job) =>
      html(
        "a",
        { class: isLive(job) ? "running" : `running ended ${job.state}`, href: jobUrl(job) },
        html("span", {}, job.title),
        html("small"),
      );
    const rest = jobs.length - shown.length;
    fill(
      element,
      shown.map(link),
      rest > 0 && html("span", { class: "muted" }, `and ${rest} more`),
    );
  }
  shown.forEach((job, i) => fill(element.children[i].lastChild, stageText(job)));
}

function outcomeOf(job) {
  if (job.state === "failed") return { kind: "error", text: "failed", action: "See why" };
  if (job.state === "stopped") {
    return { kind: "warning", text: "stopped, with nothing to keep", action: "Details" };
  }
  const text = job.interrupted ? "stopped early, with the best so far kept" : "done";
  return { kind: "success", text, action: "Open" };
}

function announce(job) {
  const { kind, text, action } = outcomeOf(job);
  toast(
    notice(
      kind,
      html("span", {}, `${job.title}: ${text}. `, html("a", { href: jobUrl(job) }, action)),
    ),
  );
  window.dispatchEvent(new CustomEvent("jobended", { detail: job }));
}
