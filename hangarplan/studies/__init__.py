"""Many plans compared: what-ifs, sweeps and training."""
