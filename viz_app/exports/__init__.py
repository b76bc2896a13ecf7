"""Everything that is written to a file: offline players, slides, figures and results."""
