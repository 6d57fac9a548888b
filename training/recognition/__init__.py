"""Making the recogniser's shipped weights. docs/methods/recognition.md gives the commands."""
