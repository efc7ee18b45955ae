"""What the site does with its records. Views and commands call these."""
