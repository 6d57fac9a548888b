"""What Scriven shows to a user's program: its commands, `import scriven`, and the files that release 69040f4 stored.

Nothing in this folder imports a module below `scriven`, so the same code runs against any release.
"""

import hashlib
import inspect
import json
import os
import re
import shutil
import subprocess
from dataclasses import fields, is_dataclass
from pathlib import Path

import scriven
from scriven_samples import PAGES, TRUTH
from tests.support.terminal import SCRIVEN, PretendTerminal

RELEASE = Path(__file__).parent / "69040f4"
STATE = "dot-scriven"
"""Stands for `.scriven` in the stored copy, since git ignores that name."""
FOLDER = "FOLDER"
"""Stands for the pages' folder, or for a digest of a path in it."""
REVIEWER = "Åsa"
RESCUED = "5-voyage"


def run(*arguments, status=0):
    done = subprocess.run([*SCRIVEN, *map(str, arguments)], capture_output=True, encoding="utf-8")
    assert done.returncode == status, done.stderr
    return done.stdout


def batch(*arguments, status=0):
    return run(*arguments, "--jobs", 1, status=status)


def json_rows(output):
    return [json.loads(row) for row in output.splitlines()]


def review(root, *arguments):
    """The app, with the home in `root`."""
    home = {f"XDG_{kind}_HOME": str(root / "home" / kind.lower()) for kind in ("CONFIG", "STATE", "CACHE")}
    return PretendTerminal([*SCRIVEN, "review", *arguments], "kitty", (160, 50), env=home)


def path_digests(pages):
    """How version 1 names a rescue copy's page and a place's collection, by the folder of such files."""
    named = {"rescue": pages / f"{RESCUED}.xml", "places": (str(pages), REVIEWER)}
    return {kind: hashlib.blake2b(ascii(str(it)).encode(), digest_size=8).hexdigest() for kind, it in named.items()}


def restore(root):
    """Put the stored `pages`, `export` and `home` in `root`, as the release would have left them there."""
    shutil.copytree(RELEASE, root, dirs_exist_ok=True)
    for folder in list(root.glob(f"*/{STATE}")):
        folder.rename(folder.with_name(".scriven"))
    pages = root.resolve() / "pages"
    for record in list(pages.glob("*.xml")):
        shutil.copy(PAGES / f"{record.stem}.jpg", pages)
    for kind, digest in path_digests(pages).items():
        (file,) = (root / "home/state/scriven" / kind).glob("*.json")
        file.write_text(file.read_text().replace(FOLDER, json.dumps(str(pages))[1:-1]))
        file.rename(file.with_name(file.name.replace(FOLDER, digest)))
    for name, (*_, written) in json.loads((root / "export/.scriven/exported.json").read_bytes())["files"].items():
        os.utime(root / "export" / name, ns=(written, written))  # git keeps no times
    return pages


def letter_model():
    (model,) = (RELEASE / "pages" / STATE / "models").glob("letters-*.npz")
    return model


def untranscribed(folder, stem="1-letter"):
    """A sample page with lines and no text."""
    folder.mkdir()
    shutil.copy(PAGES / f"{stem}.jpg", folder)
    xml = (PAGES / f"{stem}.xml").read_text(encoding="utf-8")
    (folder / f"{stem}.xml").write_text(re.sub(r"<TextEquiv.*?</TextEquiv>", "", xml, flags=re.S), encoding="utf-8")
    return folder


def lines_of(pages):
    """Each line's state, its text, and a digest of all else that the API says of it and of its words."""
    lines = {}
    for page in scriven.open_pages(pages):
        for line in page.lines:
            words = [(word.id, word.text, word.outline, word.confidence, word.italic) for word in line.words]
            rest = json.dumps([line.region, line.outline, line.baseline, words]).encode()
            lines[f"{page.name}#{line.id}"] = f"{line.state} {hashlib.sha256(rest).hexdigest()[:8]} {line.text}"
    return lines


def commands(*names):
    """Every command, flag and choice that `--help` lists. `=` follows a flag that takes a value."""
    _, _, listing = run(*names, "--help").partition("\nOptions:\n")
    options, _, subcommands = listing.partition("\nCommands:\n")
    command = " ".join(("scriven", *names))
    yield command
    for flags, value in re.findall(r"^  (-[\w-]+(?:(?:, | / )-[\w-]+)*)(?: (\S+))?", options, re.M):
        for flag in re.split(", | / ", flags):
            yield f"{command} {flag}{'=' if value else ''}"
            if value.startswith("["):
                yield from (f"{command} {flag}={choice}" for choice in value.strip("[]").split("|"))
    for name in re.findall(r"^  (\w[\w-]*)", subcommands, re.M):
        yield from commands(*names, name)


def json_fields(root):
    """The path and type of every field that the commands print, on the stored pages restored in `root`."""
    pages, blank, broken, hits = restore(root), untranscribed(root / "blank"), root / "broken", root / "hits.jsonl"
    shutil.copytree(pages, broken)
    (broken / "2-journal.xml").write_text("<PcGts")
    model = "--model", letter_model()
    (root / "queries").write_text("the\n1-letter#r1l1w3\n")
    hits.write_text(batch("spot", pages, "--queries", root / "queries", *model, "--json"))
    batch("export", pages / "1-letter.xml", "--format", "imagefolder", "--out", root / "pictures")
    outputs = {
        "status": batch("status", broken, "--json", status=1),
        "check": batch("check", broken, "--json", status=1),
        "spot": hits.read_text() + batch("spot", blank, "--text", "barge☃ж", *model, "--json"),
        "style": batch("style", pages / "4-flora.xml", "--json"),
        "points": batch("points", pages / "1-letter.xml", "--json"),
        "export imagefolder": next((root / "pictures").rglob("metadata.jsonl")).read_text(encoding="utf-8"),
        **{f"eval {job}": run("eval", job, pages, pages, "--json") for job in ("words", "baselines", "points")},
        "eval style": run("eval", "style", TRUTH / "4-flora.xml", pages / "4-flora.xml", "--json"),
        "eval spotting": run("eval", "spotting", pages, hits, "--json"),
    }
    for command, output in outputs.items():
        for row in json_rows(output):
            yield from _fields(f"{command} ", row)


def _fields(path, value):
    if isinstance(value, dict):
        for name, inner in value.items():
            yield from _fields(f"{path}.{name}", inner)
    elif isinstance(value, list):
        for inner in value:
            yield from _fields(f"{path}[]", inner)
    elif value is not None:
        yield f"{path}: {({bool: 'boolean', str: 'string'}).get(type(value), 'number')}"


def api():
    """Every name, base class, attribute and argument, with the positions and defaults that a caller may count on."""
    for name in scriven.__all__:
        yield name
        if inspect.isclass(value := getattr(scriven, name)):
            yield from (f"{name} is a {base.__name__}" for base in value.__mro__[1:-1])
            yield from (f"{name}.{attribute}" for attribute in _attributes(value))
    for name, position, argument in _arguments():
        if argument.kind is not argument.POSITIONAL_ONLY:
            yield f"{name}({argument.name}=)"
        if argument.kind is not argument.KEYWORD_ONLY:
            yield f"{name}({argument.name}) in position {position}"
        if argument.default is not argument.empty:
            yield f"{name}({argument.name}={argument.default!r})"


def required_arguments():
    return (f"{name}({argument.name})" for name, _, argument in _arguments() if argument.default is argument.empty)


def _attributes(kind):
    if is_dataclass(kind):
        return [field.name for field in fields(kind)]
    names = dir(kind("page.xml", "a cause") if kind is scriven.FileError else kind)
    return [name for name in names if not name.startswith("_") and not hasattr(Exception, name)]


def _arguments():
    functions = {name: getattr(scriven, name) for name in scriven.__all__}
    functions = {name: it for name, it in functions.items() if inspect.isfunction(it) or is_dataclass(it)}
    functions["FileError"] = scriven.FileError
    methods = inspect.getmembers(scriven.Page, inspect.isfunction)
    functions |= {f"Page.{name}": method for name, method in methods if not name.startswith("_")}
    for name, function in functions.items():
        for position, argument in enumerate(inspect.signature(function).parameters.values()):
            yield name, position, argument
