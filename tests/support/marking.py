def mark(node, **values):
    """Set marks where a statement cannot stand, as in a lambda."""
    for name, value in values.items():
        setattr(node.marks, name, value)
