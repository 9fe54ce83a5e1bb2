"""Fields, forms and looks that the whole window shares."""
