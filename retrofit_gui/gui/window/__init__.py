"""The main window, with its pages, menus and commands."""
