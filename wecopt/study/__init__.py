"""Studies: what is searched, and how a point becomes a scored trial."""
