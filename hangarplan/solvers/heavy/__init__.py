"""Planning the heavy checks of a problem. `solver` runs the stages, and is the place to begin."""
