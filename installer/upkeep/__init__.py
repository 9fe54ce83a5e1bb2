"""Scripts that remake what the project keeps in step with its code."""
