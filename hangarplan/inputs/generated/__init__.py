"""An invented airline, for examples and tests."""
