"""IIIF: manifests of Presentation API 2 and 3, and services of Image API 2 and 3."""
