"""The genetic algorithm: chromosome, operators, fitness, loop and independent runs.

"The paper" is van der Weide, Deng and Santos (2022), and docs/method.md describes the method.
Throughout, i is an aircraft, j one of its checks and s a scenario. Interval j ends at check j, and
the interval after an aircraft's last check ends at the horizon. Costs are in flight hours (FH).
"""
