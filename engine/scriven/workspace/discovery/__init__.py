"""Finding the pages in folders, and the files that belong to each."""
