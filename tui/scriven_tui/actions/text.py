"""The keys of Text mode."""

from scriven_tui.actions.action import Action
from scriven_tui.actions.flow import flow_actions

CHARACTER_KEYS = 9
SCOPES = {
    "text": "Text",
    "typing": "Text: typing a line",
    "rows": "Text: the editor",
    "characters": "Text: special characters",
}
MODE_SCOPES = {"text"}
ACTIONS = (
    Action("text", "edit", "e", "Edit the line's text, and then the next line's", "edit"),
    Action("text", "edit_page", "", "Edit the whole page's text", "page text", spare="ctrl+e"),
    Action("text", "outside", "", "Edit the page's text in $VISUAL or $EDITOR", "$EDITOR", spare="ctrl+g"),
    Action("text", "edit_region", "E", "Edit the text of the line's region", "region text"),
    Action("text", "push_back", "<", "Push the first word to the previous line", "push word", decides=True),
    Action("text", "push_on", ">", "Push the last word to the next line", "push word", decides=True),
    *flow_actions("text"),
    Action("text", "shift_down", "J", "Move the text from here on one line down", decides=True),
    Action("text", "shift_up", "K", "Move the text from here on one line up", decides=True),
    Action("text", "delete", "x delete", "Delete the line's text", decides=True),
    Action("text", "plain_text", "y", "Switch between PAGE's Unicode and PlainText", "PlainText"),
    Action("typing", "down", "down", "Keep the text, and type in the next line", "other line"),
    Action("typing", "up", "up", "Keep the text, and type in the previous line", "other line"),
    Action("rows", "confirm", "", "Break the row; at its end, go to the next", "next row", spare="enter"),
    Action("rows", "cancel", "", "Keep the text, and close the editor", "keep", spare="escape ctrl+c"),
    Action("rows", "undo", "", "Undo in the text", "undo", spare="ctrl+z"),
    Action("rows", "redo", "", "Redo in the text", spare="ctrl+y"),
    Action("rows", "outside", "", "Hand the text to $VISUAL or $EDITOR, and take it back", "$EDITOR", spare="ctrl+g"),
    Action("rows", "save", "", "Keep the text, and go on editing", spare="ctrl+s"),
    Action("rows", "new_row", "ctrl+n", "Start a new row, also at a row's end"),
    Action("rows", "down", "", "A row down", spare="down"),
    Action("rows", "up", "", "A row up", spare="up"),
    Action("rows", "next_page", "", "Ten rows down", spare="pagedown"),
    Action("rows", "previous_page", "", "Ten rows up", spare="pageup"),
    Action("rows", "cut", "", "Cut the row", "cut, put row", spare="ctrl+x"),
    Action("rows", "put", "", "Put back the rows that were cut", "cut, put row", spare="ctrl+v"),
    Action("rows", "clear", "", "Empty every row, to replace the whole text", spare="ctrl+r"),
    *(
        Action("characters", f"character_{number}", f"f{number}", f"Type the collection's special character {number}")
        for number in range(1, CHARACTER_KEYS + 1)
    ),
)
