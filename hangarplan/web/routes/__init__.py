"""The REST interface. Routes are plain functions, so FastAPI runs them off the event loop.

A route's name is its operation id in /openapi.json, and its docstring is the description there.
"""
