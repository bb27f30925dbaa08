"""Daily policies compared on common sample paths, as in Deng and Santos (2021).

A sample path is one draw of all the flying and all the check lengths over the horizon.
"""
