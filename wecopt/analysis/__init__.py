"""Understanding a design: sweeps and sensitivities."""
