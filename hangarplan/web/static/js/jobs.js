// Starting long work on the server, and following it.

import { address, ApiError, get, post } from "./api.js";
import { html } from "./dom.js";
import { sentence } from "./format.js";

const POLL_MS = 400;
const RETRY_MS = 3000;

// A job that a page follows is announced by that page, and not by the top bar too.
export const followed = new Set();
export const starts = new EventTarget();

export const jobAddress = (job) => address("#/job", { id: job.id });
export const isLive = (job) => ["waiting", "running", "stopping"].includes(job.state);
export const stop = (job) => post(`jobs/${encodeURIComponent(job.id)}/stop`);
export const fetchJob = (id) => get(`jobs/${encodeURIComponent(id)}`);

export async function start(body) {
  const job = await post("jobs", {}, body);
  starts.dispatchEvent(new CustomEvent("start", { detail: job }));
  return job;
}

// Gives the job as it ended, or null if the page was left first.
export async function follow(job, signal, update) {
  let lost = null;
  followed.add(job.id);
  while (isLive(job) && !signal?.aborted) {
    update(job, lost);
    await new Promise((wake) => setTimeout(wake, lost ? RETRY_MS : POLL_MS));
    try {
      [job, lost] = [await fetchJob(job.id), null];
    } catch (error) {
      if (error.status !== 0) throw error;
      lost = error;
    }
  }
  starts.dispatchEvent(new CustomEvent("end", { detail: job }));
  if (!signal?.aborted) return job;
  followed.delete(job.id);
  return null;
}

// As `follow`, with the progress shown in `place` and a failure thrown.
export async function finish(job, place, signal) {
  const meter = progress();
  place.replaceChildren(meter.element);
  const ended = await follow(job, signal, meter.update).finally(() => meter.element.remove());
  if (!ended || ended.state === "done") return ended;
  throw new ApiError(422, ended.faults.length ? ended.faults : ["It was stopped before there was anything to keep."]);
}

export function stageWords(job) {
  if (job.state === "waiting") return "Waiting for its turn";
  if (job.state === "stopping") return "Stopping, and saving the best so far";
  return sentence(job.stage || "starting").replace(/\.$/, "");
}

export function progress() {
  const stage = html("span", { role: "status" });
  const share = html("span", { class: "soft" });
  const bar = html("progress", { "aria-label": "Progress of this stage" });
  const update = (job, lost) => {
    const words = lost ? "The server does not answer. Trying again" : stageWords(job);
    if (stage.textContent !== words) stage.textContent = words;
    share.textContent = job.done === null ? "" : `${Math.floor(100 * job.done)}%`;
    if (job.done === null) bar.removeAttribute("value");
    else bar.value = job.done;
  };
  return { element: html("div", { class: "progress" }, html("div", { class: "spread" }, stage, share), bar), update };
}
