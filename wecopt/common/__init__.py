"""What every room may use: errors, the one tolerance, text files, passwords and the disk cache."""
