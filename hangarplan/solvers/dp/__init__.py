"""The dynamic programme for A- and heavy checks together (Deng et al., 2021)."""
