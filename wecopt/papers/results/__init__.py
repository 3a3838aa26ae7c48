"""One module for each device, named after it, whose `reproduce()` recomputes what its paper reports."""
