"""Neural networks in NumPy: layers, losses, the optimiser and the weights file. It knows no handwriting."""
