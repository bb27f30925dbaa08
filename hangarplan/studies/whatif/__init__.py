"""What-if studies: variants of one input, planned and set beside a baseline."""
