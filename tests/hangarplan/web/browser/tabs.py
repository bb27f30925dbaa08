"""Pages that note every console error, uncaught exception and request to another host."""

import re

_FAILED_REQUEST = re.compile(r"Failed to load resource: (?:.* status of (\d+)|net::ERR_)")
NO_ANSWER = 0


class Tabs:
    """The pages that one test opens, each in a browser context of its own."""

    def __init__(self, browser):
        self._browser = browser
        self._contexts = []
        self._errors = []
        self._allowed = set()

    def open(self, server):
        context = self._browser.new_context(
            base_url=server.url,
            viewport={"width": 1366, "height": 768},
            locale="en-GB",
            reduced_motion="reduce",
        )
        self._contexts.append(context)
        # A first request may compile the kernels.
        context.set_default_timeout(60_000)
        context.on("console", self._on_console)
        context.on(
            "weberror", lambda event: self._errors.append(event.error.stack or repr(event.error))
        )
        context.on("request", lambda request: self._on_request(server, request.url))
        return context.new_page()

    def allow(self, *statuses):
        """Expect these statuses, which Chromium logs as errors. NO_ANSWER stands for no server."""
        self._allowed.update(statuses)

    def faults(self):
        def is_allowed(error):
            failed = _FAILED_REQUEST.match(error)
            return failed and int(failed[1] or NO_ANSWER) in self._allowed

        return [error for error in self._errors if not is_allowed(error)]

    def close(self):
        for context in self._contexts:
            context.close()

    def _on_console(self, message):
        if message.type == "error":
            self._errors.append(f"{message.text} at {message.location['url']}")

    def _on_request(self, server, url):
        if not url.removeprefix("blob:").startswith((f"{server.url}/", "data:")):
            self._errors.append(f"A request to another host: {url}")
