"""One module or package per calculator page, listed in registry.py."""
