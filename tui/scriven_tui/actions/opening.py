"""The keys for opening other pages."""

from scriven_tui.actions.action import EVERYWHERE, Action

SCOPES = {"path": "Typing a path"}
ACTIONS = (
    Action(EVERYWHERE, "open_pages", "ctrl+o", "Open another file, folder or list"),
    Action("path", "complete", "tab", "Complete the name; again, take the next that fits", "complete"),
)
