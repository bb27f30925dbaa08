"""Lower bounds and integer programmes, on HiGHS."""
