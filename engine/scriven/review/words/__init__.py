"""What each correction of a word means, and how the engine's words are stored."""
