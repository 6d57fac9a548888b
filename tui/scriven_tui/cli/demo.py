"""`scriven demo`."""

import click

from scriven_tui.cli.review import graphics_option


@click.command("demo")
@graphics_option
def command(graphics: str | None) -> None:
    """Review a scratch copy of the generated sample pages. The second has no transcript, so it gets drafts."""
    import shutil
    import tempfile
    from pathlib import Path

    from scriven.workspace.discovery.finding import find_pages
    from scriven_samples import BARE_SCAN, copy_pages
    from scriven_tui.launch import launch

    with tempfile.TemporaryDirectory(prefix="scriven-demo-", ignore_cleanup_errors=True) as folder:
        copy_pages(Path(folder))
        shutil.copy(BARE_SCAN, folder)
        raise SystemExit(launch(find_pages([Path(folder)]), graphics))
