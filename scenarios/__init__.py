"""The uncertainty model, sampling and critical scenarios."""
