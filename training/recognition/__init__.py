"""Making the recogniser's shipped weights. docs/recognition.md gives the commands."""
