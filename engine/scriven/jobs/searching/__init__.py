"""The index that `scriven spot` searches, and the ranking of what it holds."""
