"""What-if studies: variants of one input, planned and set beside a baseline.

`reader` reads the study file, and `validation` builds and checks its variants. `runner` plans
them, `rows` compares the plans on `common_scenarios`, and `folder` writes the result.
"""
