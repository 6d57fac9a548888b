"""What each correction of a transcript means, and how one is put on a page."""
