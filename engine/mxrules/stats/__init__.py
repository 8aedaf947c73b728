"""Arrays in, frozen results out: life fits, bounds, trends, interval formulas, downtime."""
