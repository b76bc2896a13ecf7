"""A student's own work as frames: her flow, or her run of the method."""
