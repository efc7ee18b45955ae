"""Files in and out: class lists, catalogs, variant tables and gradebooks."""
