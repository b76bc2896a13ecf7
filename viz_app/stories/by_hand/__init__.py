"""Stories of a student's own work: a flow entered arc by arc, or a run of the method."""
