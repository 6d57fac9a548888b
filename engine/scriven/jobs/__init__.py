"""The work of each command, in a module or package of its name, and what several of them share."""
