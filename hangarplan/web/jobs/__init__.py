"""Long work, each job in a process of its own, so that the page stays live."""
