"""Generated sample paths, on which policies are compared and a value function is learnt."""
