"""Monte Carlo scoring, stress tests and parameter sweeps."""
