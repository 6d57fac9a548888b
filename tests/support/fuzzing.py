"""Seeded damage to files."""

import copy
import random
from collections import Counter

from lxml import etree

from scriven.errors import ScrivenError

ROUNDS = 300
ODD = (
    *("", " ", "-1", "0", "1e999", "nan", "9" * 5000, "٣", "²", "1,1", "1,1 1,1 1,1", "0,0 9,9 9,0 0,9", "a", "r1"),
    *("{", "}", ";", ":", "\\ud800", "\\u00", "[", "]", "[p. 1]", "textStyle {offset:9; length:99; italic:true;}"),
)


def mangled(data, dice):
    data = bytearray(data)
    for _ in range(dice.randint(1, 4)):
        at = dice.randrange(len(data) + 1)
        data[at : at + dice.choice((0, 1, 1, 9))] = dice.choice((dice.randbytes(1), dice.choice(ODD).encode()))
    return bytes(data[: dice.randrange(len(data) + 1)] if dice.random() < 0.1 else data)


def rearranged(xml, dice):
    """Still well-formed, so that it gets past the XML parser."""
    root = etree.fromstring(xml.encode())
    for _ in range(dice.randint(1, 4)):
        elements = list(root.iterdescendants("{*}*")) or [etree.SubElement(root, "Page")]
        element, other, way = dice.choice(elements), dice.choice(elements), dice.random()
        if way < 0.5 and element.keys():
            element.set(dice.choice(element.keys()), dice.choice(ODD))
        elif way < 0.6:
            element.attrib.clear()
        elif way < 0.7:
            element.text = dice.choice(ODD)
        elif way < 0.85:
            element.getparent().remove(element)
        else:
            other.append(copy.deepcopy(element))
    return etree.tostring(root)


def outcomes(attempt, rounds=ROUNDS):
    tally = Counter()
    for seed in range(rounds):
        try:
            attempt(random.Random(seed))
            tally["read"] += 1
        except ScrivenError:
            tally["refused"] += 1
    return tally
