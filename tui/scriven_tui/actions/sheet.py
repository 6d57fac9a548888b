"""The keys that open a sheet of words, and those on it."""

from scriven_tui.actions.action import EVERYWHERE, Action

SCOPES = {"sheet": "The sheet"}
MODE_SCOPES = {"sheet"}
ACTIONS = (
    Action(EVERYWHERE, "search", "/", "Search for a text; in quotes, case and punctuation count", "search"),
    Action(EVERYWHERE, "search_like", "*", "Search for words that look like the selected one"),
    Action(EVERYWHERE, "doubtful_sheet", "D", "List the most doubtful words"),
    Action(EVERYWHERE, "italic_sheet", "I", "List the italic words, least certain first"),
    Action(EVERYWHERE, "odd_sheet", "X", "List the words that look unlike others with the same text"),
    Action(EVERYWHERE, "last_sheet", "#", "Go back to the last search or list"),
    Action("sheet", "mark", "space", "Mark or unmark the word, and go on", "mark"),
    Action("sheet", "mark_to_here", "a", "Mark every undecided word that you have seen, up to this one", "to here"),
    Action("sheet", "only", "", "Show only unreviewed words, only untranscribed ones, or all", "only", spare="ctrl+t"),
    Action("sheet", "reject", "x", "Reject the marked words", "reject", decides=True),
    Action("sheet", "label", "e", "Give the marked words a text", "label", decides=True),
    Action("sheet", "open", "w", "Open the word in its line, in Words mode", "open"),
    Action("sheet", "refine", "r", "Search again, with the marked and accepted words as examples", "refine"),
    Action("sheet", "italic", "i", "Make the marked words italic, or roman if they all are", "italic", decides=True),
)
