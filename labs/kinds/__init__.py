"""One package per lab, listed in registry.py."""
