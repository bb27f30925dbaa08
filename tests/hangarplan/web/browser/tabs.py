"""Pages that note every console error, uncaught exception and request to another host."""

import re

_REFUSAL = re.compile(r"Failed to load resource: (?:.* status of (\d+)|net::ERR_)")
NO_ANSWER = 0


class Tabs:
    def __init__(self, browser):
        self._browser, self._contexts = browser, []
        self._errors, self._allowed = [], set()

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
        context.on("console", self._logged)
        context.on(
            "weberror", lambda event: self._errors.append(event.error.stack or repr(event.error))
        )
        context.on("request", lambda request: self._asked(server, request.url))
        return context.new_page()

    def allow(self, *statuses):
        """Chromium logs each refusal as an error. NO_ANSWER stands for a server that is away."""
        self._allowed.update(statuses)

    def faults(self):
        def is_allowed(error):
            refusal = _REFUSAL.match(error)
            return refusal and int(refusal[1] or NO_ANSWER) in self._allowed

        return [error for error in self._errors if not is_allowed(error)]

    def close(self):
        for context in self._contexts:
            context.close()

    def _logged(self, message):
        if message.type == "error":
            self._errors.append(f"{message.text} at {message.location['url']}")

    def _asked(self, server, url):
        if not url.removeprefix("blob:").startswith((f"{server.url}/", "data:")):
            self._errors.append(f"A request to another host: {url}")
