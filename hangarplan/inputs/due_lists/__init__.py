"""The forms in which maintenance systems export a fleet's status become rows of the fleet table."""
