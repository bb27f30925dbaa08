// The top bar's list of running jobs, and the word that one has ended.

import { get } from "./api.js";
import { fill, html, notice, toast } from "./dom.js";
import { followed, isLive, jobAddress, stageWords, starts } from "./jobs.js";

const BUSY_MS = 2000;
const IDLE_MS = 30_000;
const MOST_SHOWN = 2;

export function watch(element) {
  const running = new Set();
  // A toast is soon gone, so a job that ended unwatched stays in the bar until it is opened.
  let [unseen, timer] = [[], null];

  async function poll() {
    const jobs = await get("jobs").catch(() => null);
    if (jobs) {
      for (const job of jobs) {
        if (isLive(job)) running.add(job.id);
        else if (running.delete(job.id) && !followed.has(job.id)) {
          announce(job);
          unseen.unshift(job);
        }
      }
      draw(element, [...jobs.filter(isLive).reverse(), ...unseen]);
    }
    clearTimeout(timer);
    if (jobs?.some(isLive)) timer = setTimeout(poll, BUSY_MS);
    else timer = setTimeout(() => document.hidden || poll(), IDLE_MS);
  }

  starts.addEventListener("start", ({ detail: job }) => {
    running.add(job.id);
    poll();
  });
  starts.addEventListener("end", ({ detail: job }) => {
    unseen = unseen.filter(({ id }) => id !== job.id);
    poll();
  });
  document.addEventListener("visibilitychange", () => document.hidden || poll());
  poll();
}

// The links are kept while the jobs are the same, so that they keep the focus.
function draw(element, jobs) {
  const shown = jobs.slice(0, MOST_SHOWN);
  const key = jobs.map((job) => job.id + isLive(job)).join();
  if (element.dataset.jobs !== key) {
    element.dataset.jobs = key;
    const link = (job) => html("a", { class: isLive(job) ? "running" : `running ended ${job.state}`, href: jobAddress(job) }, html("span", {}, job.title), html("small"));
    const rest = jobs.length - shown.length;
    fill(element, shown.map(link), rest > 0 && html("span", { class: "soft" }, `and ${rest} more`));
  }
  shown.forEach((job, i) => fill(element.children[i].lastChild, stageWords(job)));
}

function announce(job) {
  const [kind, words, action] = {
    done: ["success", job.interrupted ? "stopped early, with the best so far kept" : "done", "Open"],
    failed: ["error", "failed", "See why"],
    stopped: ["warning", "stopped, with nothing to keep", "Details"],
  }[job.state];
  toast(notice(kind, html("span", {}, `${job.title}: ${words}. `, html("a", { href: jobAddress(job) }, action))));
  window.dispatchEvent(new CustomEvent("jobended", { detail: job }));
}
