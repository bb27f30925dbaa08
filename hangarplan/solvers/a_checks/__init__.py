"""A-checks around a given heavy plan: each aircraft's are a chain, and chains compete for slots."""
