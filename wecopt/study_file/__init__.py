"""What a study file says: its tables, arithmetic and ranges, and reading and writing it."""
