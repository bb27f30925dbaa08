"""The number of the release, which stored folders record."""

__version__ = "0.1.0"
