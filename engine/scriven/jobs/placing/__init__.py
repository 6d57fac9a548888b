"""Putting transcripts on pages, which `align`, `read` and the app do before they place words."""
