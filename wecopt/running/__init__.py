"""Taking a study forward: the coordinator, and its progress bar."""
