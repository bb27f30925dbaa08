"""The planning screen: a REST interface over the public API, and the page that uses it."""
