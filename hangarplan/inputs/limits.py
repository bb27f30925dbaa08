"""Sizes above anything an airline brings. A value beyond one is taken for a typing error."""

MAX_AIRCRAFT = 2000  # in a fleet
MAX_YEARS = 15  # of the horizon
MAX_CHECK_LENGTH = 500  # working days
MAX_CHECKS = 200  # heavy checks of one aircraft
MAX_START_GAP = 365  # days between two heavy starts
MAX_COUNTER = 1_000_000  # DY, FH or FC
MAX_DAILY_HOURS = 24  # of one aircraft
MAX_DAILY_CYCLES = 100  # of one aircraft
# Every date must lie in these years.
FIRST_YEAR = 1950
LAST_YEAR = 2199
# This stands for a limit that does not exist, as no aircraft gets this far.
NO_LIMIT = float(MAX_COUNTER)
