"""The policies that decide a night, their stored value function, and playing them over a path."""
