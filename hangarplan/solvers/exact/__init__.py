"""Lower bounds and proofs of optimality for heavy checks: a linear relaxation, and a MIP."""
