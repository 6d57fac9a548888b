"""Making the weights that tell writing from what shows through the sheet."""
