"""Members that resist earthquake."""
