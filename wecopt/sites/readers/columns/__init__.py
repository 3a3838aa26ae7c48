"""Records under named columns, from text or from a dataset."""
