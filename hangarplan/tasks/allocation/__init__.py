"""Which check, and which of its time segments, each occurrence of a task goes to.

The model is Appendix B of Deng, Santos and Verhagen (2021). `network` states it as a choice of one
path for each package, and `solver` runs the other modules in turn. See docs/allocation.md.

The hours of one skill in one segment are a *pool*. Arrays by segment and skill are also used
flattened, by pool.
"""
