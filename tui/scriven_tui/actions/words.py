"""The keys of Words mode."""

from scriven_tui.actions.action import Action
from scriven_tui.actions.flow import flow_actions

SCOPES = {
    "words": "Words",
    "word": "Words: typing a draft's word",
    "cut": "Words: choosing a cut",
    "stroke": "Words: choosing a stroke",
    "loose": "Words: adding faded ink",
}
MODE_SCOPES = {"words"}
READINGS = 9
"""How many other readings of a draft's word have a key."""
ACTIONS = (
    Action("words", "split", "s", "Split: the word ends earlier, and the line realigns", "split"),
    Action("words", "merge", "m", "Merge: the word ends later, and the line realigns", "merge", decides=True),
    Action("words", "end_left", "[", "Move the word's end to the next cut on the left", "move cut", decides=True),
    Action("words", "end_right", "]", "Move the word's end to the next cut on the right", "move cut", decides=True),
    Action("words", "nudge_left", "{", "Move the word's end left by pixels", decides=True),
    Action("words", "nudge_right", "}", "Move the word's end right by pixels", decides=True),
    Action("words", "edit", "e", "Edit the line's text", "edit"),
    Action("words", "type", "", "Type over a draft's word", spare="space"),
    *(
        Action(
            "words",
            f"reading_{number}",
            "",
            f"Take reading {number} of a draft's word",
            decides=True,
            spare=str(number),
        )
        for number in range(1, READINGS + 1)
    ),
    Action("words", "misreadings", "", "Show where else the word that you last corrected is misread so", spare="Y"),
    Action("words", "most_instructive", "", "Work through the drafts, those that would teach most first", spare="b"),
    Action("words", "split_text", "S", "Split the word in the transcript too"),
    Action("words", "merge_text", "M", "Join the word with the next in the transcript too", decides=True),
    Action("words", "exclude", "x", "This ink is no word", decides=True),
    Action("words", "stroke", "o", "Give a stroke to a neighbour, or take in unmatched ink"),
    Action("words", "take", "a", "Add faded ink, such as a lost descender, to the word"),
    Action("words", "pin", "p", "Pin or unpin the word's end", decides=True),
    Action("words", "release", "r", "Release the line's pins and realign; with no text, find words", decides=True),
    Action("words", "italic", "i", "Italic or roman", decides=True),
    Action("words", "push_back", "", "Push the first word to the previous line", decides=True, spare="<"),
    Action("words", "push_on", "", "Push the last word to the next line", decides=True, spare=">"),
    *flow_actions("words"),
    Action("word", "complete", "tab", "Go on from the first completion, or from the word as it is", "complete"),
    Action("cut", "confirm", "enter s S", "Cut here", "cut here", decides=True),
    Action("cut", "left", "h left", "The next cut on the left", "other cuts"),
    Action("cut", "right", "l right", "The next cut on the right", "other cuts"),
    Action("cut", "jump", "f", "Cut at a letter label", "jump"),
    Action("cut", "text_left", "[", "After S: part the text a letter further left", "part the text"),
    Action("cut", "text_right", "]", "After S: part the text a letter further right", "part the text"),
    Action("cut", "cancel", "escape ctrl+c", "Cancel", "cancel"),
    Action("loose", "confirm", "enter a", "Add this ink to the word", "add", decides=True),
    Action("loose", "left", "h left", "The next piece on the left", "other ink"),
    Action("loose", "right", "l right", "The next piece on the right", "other ink"),
    Action("loose", "cancel", "escape ctrl+c", "Cancel", "cancel"),
    Action("stroke", "confirm", "enter o", "Give it to the nearer neighbour; take unmatched ink", "give", decides=True),
    Action("stroke", "left", "h left", "The next stroke on the left", "other strokes"),
    Action("stroke", "right", "l right", "The next stroke on the right", "other strokes"),
    Action("stroke", "give_left", "[", "Give it to the word on the left", "give left, right", decides=True),
    Action("stroke", "give_right", "]", "Give it to the word on the right", "give left, right", decides=True),
    Action("stroke", "exclude", "x", "The stroke is no word", "no word", decides=True),
    Action("stroke", "cancel", "escape ctrl+c", "Cancel", "cancel"),
)
