"""Load effects along a member, and the places where they are read."""
