"""Finding a scan's lines, and taking them off when the scan is replaced."""
