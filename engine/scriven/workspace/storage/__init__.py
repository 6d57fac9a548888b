"""Loading, locking and saving pages, so that no edit is lost."""
