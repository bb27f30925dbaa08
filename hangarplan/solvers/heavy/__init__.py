"""From a case to a schedule: the stages that the methods are made of."""
