"""The member as it stands on site, however it was drawn. No code's rules are in it.

`builder.build` makes it. A place along the beam is x; a place `across` it is the section's own x coordinate.
"""
