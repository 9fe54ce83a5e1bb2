"""The search for the cheapest strengthening that passes."""
