// What was typed for an input, kept for this tab, so that a failed plan can be tried again.

export function recall(key) {
  try {
    return JSON.parse(sessionStorage.getItem(`hangarplan:${key}`));
  } catch {
    return null;
  }
}

export function keep(key, value) {
  try {
    sessionStorage.setItem(`hangarplan:${key}`, JSON.stringify(value));
  } catch {
    // A browser that refuses storage only loses the way back.
  }
}
