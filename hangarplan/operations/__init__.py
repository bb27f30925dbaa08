"""A plan as it is flown: advice for today, and daily policies compared."""
