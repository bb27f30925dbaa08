"""From files to a validated problem."""
