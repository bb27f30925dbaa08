"""The genetic algorithm: chromosome, operators, fitness, loop and independent runs."""
