"""Bending: the strength of sections, and the limits on their tension steel."""
