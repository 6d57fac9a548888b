"""One way of transcribing, from the many of the corpus's sources: what stands on the line, and nothing else."""

import unicodedata

import regex

_NOT_THE_INK = regex.compile(
    r"""⟦\s*⟧ | <\s*> | >\s*<  # words that were struck out or cannot be read
    | [\[\]]                   # expanded abbreviations and guesses
    | [{}] | \.{5}             # formulas, and leaders of any length
    | [ΩΞᗅᗞᑕ¥]                 # editors' signs""",
    regex.VERBOSE,
)
_MARKUP = regex.compile(r"[\^⟦⟧<>_⎀‸\u0336]")  # raised, struck out, added and underlined: the letters stay
_RAISED = regex.compile(r"[\p{Lm}ⁱⁿ--ꝰ]", regex.V1)
_SAME = str.maketrans({"’": "'", "‘": "'", "¬": "-", "–": "-", "“": '"', "”": '"', "„": '"', "ſ": "s", "\uf1ac": ";"})


def harmonised(text: str) -> str:
    """Empty if the text does not say what ink is on the line."""
    if _NOT_THE_INK.search(text):
        return ""
    level = _RAISED.sub(lambda letter: unicodedata.normalize("NFKC", letter[0]), text)
    return " ".join(_MARKUP.sub("", level).translate(_SAME).replace("…", "...").split())
