"""Which characters a collection's text has that a keyboard may lack."""

import unicodedata
from collections import Counter
from collections.abc import Iterable, Iterator, Sequence
from contextlib import suppress

from scriven.document.origin import is_draft
from scriven.document.page import Page
from scriven.errors import ScrivenError
from scriven.workspace.discovery.sources import PageSource
from scriven.workspace.storage.loading import read_page

_PAGES_COUNTED = 60  # about a second's reading, and enough to rank the few characters that get a key


def collection_characters(sources: Sequence[PageSource]) -> list[str]:
    """Of pages spread over those that have text."""
    written = [source for source in sources if source.markup] or sources
    return special_characters(_readable(written[:: -(-len(written) // _PAGES_COUNTED)]))


def special_characters(pages: Iterable[Page]) -> list[str]:
    """The commonest first. The plain letters of the main script are left out: whoever types it has those."""
    used = Counter("".join(line.transcription for page in pages for line in page.lines if not is_draft(line)))
    scripts = Counter[str]()
    for character in filter(str.isalpha, used):
        scripts[_script(character)] += used[character]
    main = max(scripts, key=scripts.__getitem__, default="LATIN")

    def is_special(character: str) -> bool:
        is_plain_letter = character.isalpha() and not unicodedata.decomposition(character)
        is_unseen = unicodedata.category(character) in ("Cc", "Zl", "Zp")
        return not (character.isascii() or is_unseen or (is_plain_letter and _script(character) == main != "LATIN"))

    return [character for character, _ in used.most_common() if is_special(character)]


def _script(letter: str) -> str:
    return unicodedata.name(letter, "").partition(" ")[0]


def _readable(sources: Sequence[PageSource]) -> Iterator[Page]:
    for source in sources:
        with suppress(ScrivenError):
            yield read_page(source)
