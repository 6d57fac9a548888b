"""What each correction of a line or a region means, and how a found layout is stored."""
