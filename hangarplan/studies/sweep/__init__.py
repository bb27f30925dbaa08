"""A sweep plans one case under many settings, and compares the plans."""
