"""Retrofit: check and strengthen existing reinforced-concrete beams.

The stable interfaces are `retrofit_gui.api`, the `retrofit` command, its JSON output and the project file. Every other
module is internal.
"""

__version__ = "0.5.0"
