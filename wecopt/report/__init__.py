"""Pictures, pages and tables for people. Nothing is solved here."""
