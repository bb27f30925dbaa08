"""Keeping a plan alive: an earlier plan against new facts, and what changed."""
