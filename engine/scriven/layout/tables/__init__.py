"""Finding tables among level lines: their rules, columns, rows and cells."""
