"""The guides for bonded FRP: factors, limits and clauses."""
