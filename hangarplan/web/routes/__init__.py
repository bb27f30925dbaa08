"""The REST interface. Routes are plain functions, which run off the event loop."""
