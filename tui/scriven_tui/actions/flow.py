"""The keys that mend a transcript's line breaks, in Words and Text mode alike."""

from scriven_tui.actions.action import Action

SCOPES = {"edge": "Words and Text: choosing where a line starts or ends"}
OFFERS = 9


def flow_actions(scope: str) -> tuple[Action, ...]:
    """For a mode's own table."""
    return (
        Action(scope, "start_with", "", "Choose the line's first word; the text flows", "starts", spare="^"),
        Action(scope, "end_with", "", "Choose the line's last word; the text flows", spare="$"),
        Action(scope, "no_text", "", "This line has no text; the text flows", decides=True, spare="_"),
        Action(scope, "put_unplaced", "", "Put unplaced text on this line", decides=True, spare="V"),
        Action(scope, "take_off", "", "The word is not on this line: leave it unplaced", decides=True, spare="%"),
        Action(scope, "take_reading", "", "Take the ink's reading of a word", decides=True, spare="~"),
    )


ACTIONS = (
    Action("edge", "confirm", "enter", "Break the line at the cut", "break here", decides=True),
    Action("edge", "left", "h left", "Move the cut a word to the left", "by words"),
    Action("edge", "right", "l right", "Move the cut a word to the right", "by words"),
    Action("edge", "letter_left", "[", "Move the cut a letter to the left", "by letters"),
    Action("edge", "letter_right", "]", "Move the cut a letter to the right", "by letters"),
    *(Action("edge", f"offer_{at}", str(at), f"Take offer {at}", decides=True) for at in range(1, OFFERS + 1)),
    Action("edge", "cancel", "escape ctrl+c", "Cancel", "cancel"),
)
