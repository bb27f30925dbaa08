"""Plan robust heavy-maintenance calendars."""
