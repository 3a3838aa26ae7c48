"""All that exists only because of an earlier release."""
