"""One calendar: check its input, plan it, evaluate it, replan it and edit it."""
