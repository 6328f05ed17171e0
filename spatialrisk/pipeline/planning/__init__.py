"""All that follows from a set of zones, computed or drawn. It needs only a run's results."""
