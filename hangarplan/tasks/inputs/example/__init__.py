"""An invented task list for a real or a generated fleet."""
