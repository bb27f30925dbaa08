// Choosing a file and sending it to the server.

import { ApiError, get, upload } from "./api.js";
import { html } from "./dom.js";
import { number } from "./format.js";
import { button } from "./widgets.js";

const size = (bytes) => (bytes < 2 ** 20 ? `${number(bytes / 2 ** 10, 1)} kB` : `${number(bytes / 2 ** 20, 1)} MB`);

// A server that refuses a body halfway looks like a lost connection, so the size is checked first.
export async function send(file) {
  const { upload_limit: limit } = await get("runs");
  if (file.size > limit) {
    throw new ApiError(413, [`${file.name} is ${size(file.size)}, and the largest file that can be uploaded is ${size(limit)}.`]);
  }
  if (!file.size) throw new ApiError(422, [`${file.name} is empty, or is a folder.`]);
  return upload("inputs", {}, file);
}

export function picker(text, onfile, more) {
  const input = html("input", { type: "file", hidden: true, "aria-label": text });
  const control = button(text, () => input.click(), more);
  input.addEventListener("change", () => {
    const [file] = input.files;
    // So that the same file, once mended, can be chosen again.
    input.value = "";
    if (file) onfile(file, control);
  });
  return [control, input];
}

export function acceptDrops(element, signal, onfile) {
  const listen = (name, action) =>
    window.addEventListener(name, (event) => {
      if (!event.dataTransfer?.types.includes("Files")) return;
      event.preventDefault();
      element.classList.toggle("dropping", name === "dragover");
      action?.(event);
    }, { signal });
  listen("dragover");
  listen("dragleave");
  listen("drop", (event) => event.dataTransfer.files.length && onfile(event.dataTransfer.files[0]));
}
