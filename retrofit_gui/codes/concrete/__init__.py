"""The concrete codes: factors, limits and clauses."""
