"""What the user chooses of a file: its columns, its rows and its point."""
