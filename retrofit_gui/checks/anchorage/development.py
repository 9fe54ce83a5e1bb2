"""Bars and plates, as far as each is developed."""

from retrofit_gui.checks.anchorage.bar_runs import bar_runs
from retrofit_gui.checks.anchorage.plate_runs import plate_runs

__all__ = ["bar_runs", "plate_runs"]
