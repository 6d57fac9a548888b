"""The keys for opening other pages."""

from scriven_tui.actions.action import EVERYWHERE, Action

SCOPES = {"path": "Typing a path"}
ACTIONS = (
    Action(EVERYWHERE, "open_pages", "", "Open another file, folder or list", spare="ctrl+o"),
    Action("path", "complete", "tab", "Complete the name; again, take the next that fits", "complete"),
)
