"""Selects the columns, the rows and the point of a file that the user chooses."""
