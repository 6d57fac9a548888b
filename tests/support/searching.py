"""Sample pages with their true words, with or without their text."""

import shutil
from dataclasses import replace
from functools import cache
from typing import NamedTuple

from lxml import etree

from scriven.alignment.hand import save_hand
from scriven.alignment.learning import learn_hand
from scriven.imaging.loading import load_grey
from scriven.recognition.reader import Schooling
from scriven.review.ink import page_ink
from scriven.review.training_samples import transcribed_lines
from scriven_samples import PAGES, TRUTH
from tests.support.pages import load


def add_page(folder, sample, name=None, without=()):
    """`without` names the elements to strip: TextEquiv, Word, TextStyle."""
    name = name or sample
    page = load(TRUTH / f"{sample}.xml")
    page.set_image_name(f"{name}.jpg")
    etree.strip_elements(page.root, *(f"{{*}}{tag}" for tag in without))
    (folder / f"{name}.xml").write_bytes(page.to_bytes())
    shutil.copyfile(PAGES / f"{sample}.jpg", folder / f"{name}.jpg")
    return folder / f"{name}.xml"


def true_words(sample, text):
    return [word for word in load(TRUTH / f"{sample}.xml").words if word.text.strip(".,").lower() == text]


@cache
def hand_of(sample):
    page = load(TRUTH / f"{sample}.xml")
    return learn_hand(transcribed_lines(page, page_ink(load_grey(PAGES / f"{sample}.jpg"), page)))


def model_of(sample, folder):
    (folder / "hand.npz").write_bytes(save_hand(hand_of(sample)))
    return folder / "hand.npz"


class Training(NamedTuple):
    frames_before: int
    lines: int
    lines_known: int
    texts: list


def trained(start, samples, budget, *_):
    """Stands in for `adapt`: the shipped weights, said to have had the training."""
    return replace(start, pitch=samples.pitch, schooling=Schooling(start.schooling.frames + budget.frames))
