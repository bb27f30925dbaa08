"""One aircraft's checks as a path: a node is a check on a start day, and an arc is an interval.

A path begins at a source, which stands for the aircraft's status, and its final interval runs to
the horizon. An interval's cost depends only on the two starts, so under any prices on hangar-days
the aircraft's best checks are a shortest path. The one exception is a D limit that runs across a
C-check. Arcs leave it out, which keeps their costs lower bounds; the search adds it as it follows a
path.

A `working_day` is an index into the calendar's working days, and a `day` or a `start` is a calendar
day.
"""
