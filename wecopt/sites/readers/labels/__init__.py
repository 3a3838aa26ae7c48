"""What a file's words say: which quantity, and in which unit."""
