"""The items of a collection: the letters, volumes or folders that its pages belong to."""

from typing import Literal, NamedTuple

from scriven.workspace.discovery.pairing import home_of, is_frame_name
from scriven.workspace.discovery.sources import PageSource
from scriven.workspace.discovery.transcripts import is_one_of_several


class Item(NamedTuple):
    name: str
    """Its path below the folder that was opened, or that folder's own name."""
    kind: Literal["file", "transcript", "folder"]


def item_of(source: PageSource) -> Item:
    """The file of several pages that holds the page, else the transcript that it shares, else its folder."""
    folder = home_of(f"/{source.stem}").rpartition("/")[0].lstrip("/")
    within = f"{folder}/" if folder else ""
    if is_frame_name(source.stem) and source.image and is_one_of_several(source.stem, source.image.name):
        return Item(within + source.image.name, "file")
    if (shared := source.shared_transcript) and shared.stem.casefold() != folder.rpartition("/")[2].casefold():
        return Item(within + shared.name, "transcript")
    return Item(folder or source.root.name, "folder")
