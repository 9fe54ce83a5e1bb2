"""Behaviour under service load: stresses, deflection and cracking."""
