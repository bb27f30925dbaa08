// Starting long work on the server, and following its progress.

import { ApiError, get, post, withQuery } from "./api.js";
import { html } from "./dom.js";
import { sentence } from "./format.js";

// A job that a page follows is polled this often.
const POLL_MS = 400;
// While the server does not answer, it is tried again this often.
const RETRY_MS = 3000;

// The page that follows a job announces its end, so the top bar does not.
export const followedJobIds = new Set();
// This dispatches "start" when this tab starts a job, and "end" when it stops following one.
export const jobEvents = new EventTarget();

/** Returns the URL of the page that shows a job's progress. */
export const jobUrl = (job) => withQuery("#/job", { id: job.id });

/** Tells whether a job has yet to end. */
export const isLive = (job) => ["waiting", "running", "stopping"].includes(job.state);

/** Asks a job to stop, and returns its status. */
export const stopJob = (job) => post(`jobs/${encodeURIComponent(job.id)}/stop`);

/** Returns the status of the job with this id. */
export const fetchJob = (id) => get(`jobs/${encodeURIComponent(id)}`);

/** Returns the job of this kind that is waiting or running for a run, if one can be found. */
export async function findLiveJob(kind, run) {
  const jobs = await get("jobs").catch(() => []);
  return jobs.find((job) => job.kind === kind && job.origin === run && isLive(job));
}

/** Starts a job, and returns its status. */
export async function startJob(body) {
  const job = await post("jobs", {}, body);
  jobEvents.dispatchEvent(new CustomEvent("start", { detail: job }));
  return job;
}

/**
 * Calls `update` until a job ends, and returns its last status, or null if the signal aborts first.
 */
export async function followJob(job, signal, update) {
  let connectionError = null;
  followedJobIds.add(job.id);
  while (isLive(job) && !signal?.aborted) {
    update(job, connectionError);
    await new Promise((resolve) => setTimeout(resolve, connectionError ? RETRY_MS : POLL_MS));
    try {
      job = await fetchJob(job.id);
      connectionError = null;
    } catch (error) {
      if (error.status !== 0) throw error;
      connectionError = error;
    }
  }
  jobEvents.dispatchEvent(new CustomEvent("end", { detail: job }));
  if (!signal?.aborted) return job;
  followedJobIds.delete(job.id);
  return null;
}

/** Follows a job with a progress bar in `place`, and throws an ApiError unless it ends as done. */
export async function awaitJob(job, place, signal) {
  const bar = progressBar();
  place.replaceChildren(bar.element);
  const ended = await followJob(job, signal, bar.update).finally(() => bar.element.remove());
  if (!ended || ended.state === "done") return ended;
  throw new ApiError(
    422,
    ended.faults.length ? ended.faults : ["It was stopped before there was anything to keep."],
  );
}

/** Returns what a job is doing, in a few words. */
export function stageText(job) {
  if (job.state === "waiting") return "Waiting for its turn";
  if (job.state === "stopping") return "Stopping, and saving the best so far";
  return sentence(job.stage || "starting").replace(/\.$/, "");
}

/** Returns a progress bar, as its `element` and an `update` function for `followJob`. */
export function progressBar() {
  const stage = html("span", { role: "status" });
  const share = html("span", { class: "muted" });
  const bar = html("progress", { "aria-label": "Progress of this stage" });
  const update = (job, connectionError) => {
    const words = connectionError ? "The server does not answer. Trying again" : stageText(job);
    if (stage.textContent !== words) stage.textContent = words;
    share.textContent = job.done === null ? "" : `${Math.floor(100 * job.done)}%`;
    if (job.done === null) bar.removeAttribute("value");
    else bar.value = job.done;
  };
  return {
    element: html(
      "div",
      { class: "progress" },
      html("div", { class: "spread" }, stage, share),
      bar,
    ),
    update,
  };
}
