"""Deciding day by day, as flying and check lengths become known (Deng and Santos, 2021)."""
