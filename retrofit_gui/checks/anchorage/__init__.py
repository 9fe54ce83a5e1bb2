"""How bars, plates and strips are developed and held at their ends."""
