"""What to start today and this week, and why."""
