"""Studies built on the solver: comparisons, experiments, repairs, and checks of students' work."""
