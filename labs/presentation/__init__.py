"""Turns worksheets and records into documents and form fields, for screen and paper."""
