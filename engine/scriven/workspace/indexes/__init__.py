"""What is kept about a whole collection, and can be made again from its pages."""
