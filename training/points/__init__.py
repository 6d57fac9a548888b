"""Trains the shipped point classifiers on generated and real lines: `python -m training.points CORPUS`."""
