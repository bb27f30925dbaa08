// Choosing a file, and sending it to the server.

import { ApiError, get, upload } from "./api.js";
import { html } from "./dom.js";
import { number } from "./format.js";
import { button } from "./widgets.js";

const sizeText = (bytes) =>
  bytes < 2 ** 20 ? `${number(bytes / 2 ** 10, 1)} kB` : `${number(bytes / 2 ** 20, 1)} MB`;

/** Uploads a file, and checks its size first, as a refusal halfway looks like a lost connection. */
export async function uploadFile(file) {
  const { upload_limit: limit } = await get("runs");
  if (file.size > limit) {
    throw new ApiError(413, [
      `${file.name} is ${sizeText(file.size)}, and the largest file that can be uploaded is ${sizeText(limit)}.`,
    ]);
  }
  if (!file.size) throw new ApiError(422, [`${file.name} is empty, or is a folder.`]);
  return upload("inputs", {}, file);
}

/** Returns a button and its hidden input, which call `onfile` with the file that is chosen. */
export function filePicker(text, onfile, attributes) {
  const input = html("input", { type: "file", hidden: true, "aria-label": text });
  const control = button(text, () => input.click(), attributes);
  input.addEventListener("change", () => {
    const [file] = input.files;
    // The input is cleared, so that the same file can be chosen again after it is corrected.
    input.value = "";
    if (file) onfile(file, control);
  });
  return [control, input];
}

/** Calls `onfile` with a file that is dropped on the window, and marks `element` meanwhile. */
export function acceptDrops(element, signal, onfile) {
  const listen = (name, action) =>
    window.addEventListener(
      name,
      (event) => {
        if (!event.dataTransfer?.types.includes("Files")) return;
        event.preventDefault();
        element.classList.toggle("dropping", name === "dragover");
        action?.(event);
      },
      { signal },
    );
  listen("dragover");
  listen("dragleave");
  listen("drop", ({ dataTransfer }) => {
    if (dataTransfer.files.length) onfile(dataTransfer.files[0]);
  });
}
