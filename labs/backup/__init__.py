"""Backups. Format 1 is a zip of manifest.json and one file of JSON lines for each table.

The manifest names the migrations that the data stood at. A restore loads the rows into a scratch database at exactly
those migrations and migrates it forward, so an old backup opens through the same migrations as an old site.
"""
