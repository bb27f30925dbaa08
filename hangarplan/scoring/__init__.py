"""A case and a schedule become a scored run."""
