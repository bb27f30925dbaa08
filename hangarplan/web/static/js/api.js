// The REST interface, which /openapi.json describes.

export class ApiError extends Error {
  constructor(status, faults) {
    super(faults.join("\n"));
    Object.assign(this, { status, faults });
  }
}

export function address(path, query = {}) {
  const given = Object.entries(query).filter(([, value]) => value !== undefined && value !== null);
  return given.length ? `${path}?${new URLSearchParams(given)}` : path;
}

async function call(path, query, options) {
  let response;
  try {
    response = await fetch(address(`api/${path}`, query), options);
  } catch {
    throw new ApiError(0, ["The server does not answer. All edits up to now are saved."]);
  }
  const content = await response.json().catch(() => null);
  if (response.ok) return content;
  throw new ApiError(response.status, content?.faults ?? [`The server answered ${response.status}.`]);
}

export const get = (path, query) => call(path, query);

export const post = (path, query, body = {}) =>
  call(path, query, {
    method: "POST",
    headers: { "Content-Type": "application/json" },
    body: JSON.stringify(body),
  });

export const upload = (path, query, file) =>
  call(path, { ...query, name: file.name }, {
    method: "POST",
    headers: { "Content-Type": "application/octet-stream" },
    body: file,
  });
