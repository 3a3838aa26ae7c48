"""Works out the share of the time that each record stands for."""
