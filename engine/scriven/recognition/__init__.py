"""Reading a line: the network, its training, the language model and decoding."""
