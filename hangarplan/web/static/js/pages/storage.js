// This tab's storage. It keeps what was typed for an input, so that a failed plan can be tried
// again.

/** Returns the value that is stored under a key, or null. */
export function readStored(key) {
  try {
    return JSON.parse(sessionStorage.getItem(`hangarplan:${key}`));
  } catch {
    return null;
  }
}

/** Stores a value under a key, if the browser allows that. */
export function store(key, value) {
  try {
    sessionStorage.setItem(`hangarplan:${key}`, JSON.stringify(value));
  } catch {
    // A browser that refuses storage only loses the way back.
  }
}
