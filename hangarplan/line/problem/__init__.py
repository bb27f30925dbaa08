"""The problem of one night: what is decided, and the rules that say what it leads to."""
