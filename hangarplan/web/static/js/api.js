// Calls to the REST interface, which /openapi.json describes.

/** An error response with its faults in words. Status 0 means that the server did not answer. */
export class ApiError extends Error {
  constructor(status, faults) {
    super(faults.join("\n"));
    this.status = status;
    this.faults = faults;
  }
}

/** Returns a URL with those query parameters that have a value. */
export function withQuery(path, query = {}) {
  const given = Object.entries(query).filter(([, value]) => value !== undefined && value !== null);
  return given.length ? `${path}?${new URLSearchParams(given)}` : path;
}

async function request(path, query, options) {
  let response;
  try {
    response = await fetch(withQuery(`api/${path}`, query), options);
  } catch {
    throw new ApiError(0, ["The server does not answer. All edits up to now are saved."]);
  }
  const content = await response.json().catch(() => null);
  if (response.ok) return content;
  throw new ApiError(
    response.status,
    content?.faults ?? [`The server answered ${response.status}.`],
  );
}

/** Sends a GET, and returns the JSON of the response or throws an ApiError. */
export const get = (path, query) => request(path, query);

/** Sends a POST with a JSON body, and returns the JSON of the response or throws an ApiError. */
export const post = (path, query, body = {}) =>
  request(path, query, {
    method: "POST",
    headers: { "Content-Type": "application/json" },
    body: JSON.stringify(body),
  });

/** Sends a file as the body of a POST, with its name in the query. */
export const upload = (path, query, file) =>
  request(
    path,
    { ...query, name: file.name },
    {
      method: "POST",
      headers: { "Content-Type": "application/octet-stream" },
      body: file,
    },
  );

/** Throws any error but an ApiError, so that a `catch` never hides a bug. */
export function rethrowUnlessApiError(error) {
  if (!error.faults) throw error;
}
