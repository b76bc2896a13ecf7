"""Questions answered by many runs: comparisons, counterexamples, experiments and repairs."""
