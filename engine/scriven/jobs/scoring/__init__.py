"""`scriven eval`: a result against the truth."""
