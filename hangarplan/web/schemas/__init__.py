"""The bodies of requests and responses. Their class names are public, in /openapi.json."""
