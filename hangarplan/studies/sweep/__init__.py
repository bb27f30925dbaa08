"""A sweep plans one case under many settings, and compares the plans.

One combination of settings is a point. "The paper" is van der Weide, Deng and Santos (2022).
"""
