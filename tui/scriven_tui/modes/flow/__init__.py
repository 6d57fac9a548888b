"""Mending where a transcript's lines break, which Words and Text mode share."""
