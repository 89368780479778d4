"""Render the stored notebooks, and all that they link to, as static HTML."""

import argparse
import os
import shutil
import sys
from pathlib import Path

from course.pages import PAGES, Page
from pygments.formatters import HtmlFormatter

ROOT = Path(__file__).resolve().parent.parent
CONTENTS = ROOT / "notebooks/README.md"
STYLE = Path(__file__).parent / "course/site.css"


def address(target: Path, source: Path) -> str:
    return Path(os.path.relpath(target, source.parent)).as_posix()


def document(source: Path, pages: dict[Path, Page], course: list[Path]) -> str:
    def link(target: Path, label: str) -> str:
        return f'<a href="{address(target.with_suffix(".html"), source)}">{label}</a>'

    links = [link(CONTENTS, "Contents")]
    if source in course:
        i = course.index(source)
        links[:0] = [link(p, f"← {pages[p].title}") for p in course[max(0, i - 1) : i]]
        links += [link(p, f"{pages[p].title} →") for p in course[i + 1 : i + 2]]
    nav = f"<nav>{' '.join(links)}</nav>"
    return f"""<!DOCTYPE html>
<html lang="en">
<meta charset="utf-8">
<meta name="viewport" content="width=device-width, initial-scale=1">
<title>{pages[source].title} · Ergorelay</title>
<link rel="stylesheet" href="{address(ROOT / "site.css", source)}">
{nav}
<main>{pages[source].body}</main>
{nav}
</html>
"""


def build(folder: Path) -> None:
    """Pages keep their sources' places, so that links between them still hold."""

    def place(source: Path) -> Path:
        path = folder / source.relative_to(ROOT)
        path.parent.mkdir(parents=True, exist_ok=True)
        return path

    course = sorted(CONTENTS.parent.glob("*.ipynb"))
    pages: dict[Path, Page] = {}
    waiting = [CONTENTS, *course]
    while waiting:
        source = waiting.pop()
        if source.suffix not in PAGES:
            shutil.copyfile(source, place(source))
        elif source not in pages:
            pages[source] = Page(source)
            for target in pages[source].targets:
                if not target.is_file():
                    sys.exit(f"{source}: it links to {target}, which is no file")
            waiting += pages[source].targets
    for source in pages:
        text = document(source, pages, course)
        place(source).with_suffix(".html").write_text(text, encoding="utf-8")
    colours = HtmlFormatter().get_style_defs(".highlight")  # type: ignore[no-untyped-call]
    (folder / "site.css").write_text(colours + "\n" + STYLE.read_text())
    start = "notebooks/README.html"
    (folder / "index.html").write_text(
        f'<!DOCTYPE html><meta http-equiv="refresh" content="0; url={start}">'
        f'<title>Ergorelay</title><a href="{start}">The course</a>\n'
    )


if __name__ == "__main__":
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("folder", type=Path)
    build(parser.parse_args().folder)
