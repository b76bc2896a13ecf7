"""Test a student's own `feasible_flow`, and explain what goes wrong. None of this is a sandbox."""
