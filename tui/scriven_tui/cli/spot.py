import json
from collections.abc import Callable
from functools import partial
from pathlib import Path
from typing import TYPE_CHECKING, Any

import click

from scriven_tui.cli._options import PATH, pages, workers

if TYPE_CHECKING:
    from scriven.jobs.spot import Answer
    from scriven.workspace.discovery.sources import PageSource

_METHODS = click.Choice(["auto", "letters", "gradients", "published", "published-separate", "published-free"])


@click.command("spot")
@pages
@click.option("--text", metavar="WORD", help="Search for this word.")
@click.option("--like", metavar="STEM#WORD_ID", help="Search for words that look like this one.")
@click.option("--image", type=PATH, metavar="FILE", help="Search for the word in this picture.")
@click.option("--queries", type=PATH, metavar="FILE", help="A word or a STEM#WORD_ID a row.")
@click.option("--top", type=click.IntRange(1), default=50, show_default=True, metavar="N", help="Hits a query.")
@click.option("--untranscribed", is_flag=True, help="Search only the pages without text.")
@click.option("--exact", is_flag=True, help="Case and punctuation count.")
@click.option("--method", type=_METHODS, default="auto", show_default=True)
@click.option("--model", type=PATH, metavar="FILE", help="A model from `scriven train letters`.")
@click.option("--retrain", is_flag=True, help="Learn the letters again first.")
@click.option("--json", "as_json", is_flag=True, help="Print a JSON row a query.")
@workers
def command(
    sources: "list[PageSource]",
    text: str | None,
    like: str | None,
    image: Path | None,
    queries: Path | None,
    as_json: bool,
    jobs: int | None,
    scheduler: str | None,
    **settings: Any,
) -> None:
    """Find a word everywhere, by its text or by an example, in untranscribed pages too.

    The first search of a collection builds an index in .scriven/, which then follows edits.
    """
    if sum(query is not None for query in (text, like, image, queries)) != 1:
        raise click.UsageError("Give one of --text, --like, --image and --queries.")
    from scriven.errors import FileError, Refused
    from scriven.formats.decoding import read_rows
    from scriven.jobs.spot import Answer, Searcher, SpotOptions, searching
    from scriven.workspace.running.batch import BatchOptions
    from scriven_tui.cli._reporting import reporting

    asked: list[tuple[str, Callable[[Searcher], Answer]]] = []
    if image is not None:
        asked.append((str(image), partial(Searcher.by_picture, path=image)))
    for row in read_rows(queries) if queries else [query for query in (text, like) if query is not None]:
        is_example = like is not None or (text is None and "#" in row[1:-1])
        asked.append((row, partial(Searcher.by_word, name=row) if is_example else partial(Searcher.by_text, text=row)))
    if queries and not asked:
        raise FileError(queries, "it holds no query")

    def answer_all(searcher: Searcher) -> None:
        while asked:
            query, ask = asked[0]
            try:
                answer = ask(searcher)
            except Refused as refusal:
                if queries is None:
                    raise
                answer = Answer([], str(refusal))
            if answer.ignored:
                report.warn(f"{query}: {answer.ignored.removeprefix(f'{query}: ')}")
            report.clear()
            if as_json:
                click.echo(json.dumps(_row(sources, query, answer)))
            else:
                _print(_row(sources, query, answer), headed=queries is not None)
            del asked[0]

    with reporting() as report:
        options = SpotOptions(batch=BatchOptions(jobs=jobs, scheduler=scheduler), **settings)
        searching(sources, options, report, answer_all)


def _row(sources: "list[PageSource]", query: str, answer: "Answer") -> dict[str, Any]:
    from scriven.geometry.values import Box

    hits = [
        {
            "page": sources[hit.page].stem,
            "line": hit.entry.line,
            "word": hit.entry.word or None,
            "score": round(hit.score, 4),
            "box": Box.around(hit.outline) if hit.outline else None,
            "text": hit.entry.text,
        }
        for hit in answer.hits
    ]
    return {"query": query, "hits": hits} | ({"ignored": answer.ignored} if answer.ignored else {})


def _print(row: dict[str, Any], *, headed: bool) -> None:
    from scriven.text import printable

    if headed:
        click.echo(printable(f"# {row['query']}"))
    if not row["hits"]:
        click.echo(printable(f"no hits for {row['query']}"), err=True)
    for hit in row["hits"]:
        name, box = f"{hit['page']}#{hit['word'] or hit['line']}", ",".join(map(str, hit["box"] or ()))
        click.echo("\t".join(map(printable, (f"{hit['score']:.3f}", name, box, hit["text"]))))
