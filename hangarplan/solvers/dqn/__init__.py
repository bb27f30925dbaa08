"""Deep Q-learning for A- and heavy checks, after Andrade, Silva, Ribeiro and Santos (2021).

A plan is made a check at a time. The network only chooses which aircraft goes next, and that
aircraft's next check then gets the latest day that is still free.
"""
