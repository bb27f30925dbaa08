"""Deep Q-learning for A- and heavy checks, after Andrade, Silva, Ribeiro and Santos (2021)."""
