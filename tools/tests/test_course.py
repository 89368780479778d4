"""What holds for every notebook, and the tools that hold them to it."""

import base64
import io
import re
import threading
import time

import make_site
import pytest
from course import execution, staleness
from PIL import Image, ImageDraw

SETUP = "%load setup.jsh"


def test_every_notebook_opens_alike_and_all_but_the_gallery_have_exercises(root):
    notebooks = sorted((root / "notebooks").glob("*.ipynb"))
    contents = (root / "notebooks/README.md").read_text()
    assert len(notebooks) >= 10
    for path in notebooks:
        cells = execution.read(path).cells
        code = [cell for cell in cells if cell.cell_type == "code"]
        assert path.name in contents
        assert "?" in cells[0].source and "You will learn" in cells[0].source, path
        assert code[0].source == SETUP, path
        assert "image/png" in code[1].outputs[-1].data, path
        checks = [cell for cell in code if "check" in cell.metadata.get("tags", [])]
        assert len(checks) >= 2 or path.stem == "15-all-figures", path


def test_without_the_jar_the_first_cell_says_what_to_do(root, tmp_path):
    (tmp_path / "setup.jsh").write_text((root / "notebooks/setup.jsh").read_text())
    with execution.Kernel(tmp_path) as kernel:
        (advice,) = kernel.run(SETUP)
    assert "make build" in advice.text


def test_an_interrupt_ends_a_long_cell_and_leaves_the_kernel_working(root):
    with execution.Kernel(root / "notebooks") as kernel:
        kernel.run(SETUP)
        kernel.run('var day = Scenarios.read("../data/scenarios/mishaps.toml");')
        session, manager = kernel.client.km.session, kernel.client.km

        def interrupt():
            time.sleep(2)
            with manager.connect_control() as control:
                control.linger = 1000
                session.send(control, "interrupt_request", {})
                time.sleep(0.5)

        stopper = threading.Thread(target=interrupt)
        stopper.start()
        with pytest.raises(execution.Failure, match="(?i)interrupt"):
            kernel.run('Study.of(100_000, new Study.Setting("a", "b", day))')
        stopper.join()
        (planned,) = kernel.run("Mission.plan(day.withHorizons(1)).isFeasible()")
        assert planned.data["text/plain"] == "true"


@pytest.mark.parametrize(
    ("fresh", "same"),
    [
        ("14 horizons, E 3.01e-05, 0.020 left", True),
        ("14 horizons, E 3.00e-05, 0.021 left", True),
        ("13 horizons, E 3.00e-05, 0.020 left", False),
        ("14 horizons, E 3.20e-05, 0.020 left", False),
        ("14 horizons, E 3.00e-05, 0.020 used", False),
    ],
)
def test_text_may_differ_by_rounding_alone(fresh, same):
    stored = "14 horizons, E 3.00e-05, 0.020 left"
    assert bool(staleness.difference([{"text": stored}], [{"text": fresh}])) != same


def test_a_picture_may_differ_in_shade_but_not_in_its_paths():
    def drawn(end, shade):
        picture, file = Image.new("RGB", (600, 600), "white"), io.BytesIO()
        ImageDraw.Draw(picture).line([(0, 0), end], fill=(0, 0, shade), width=2)
        picture.save(file, "png")
        return [{"data": {"image/png": base64.b64encode(file.getvalue()).decode()}}]

    assert not staleness.difference(drawn((600, 300), 200), drawn((600, 300), 210))
    assert staleness.difference(drawn((600, 300), 200), drawn((600, 310), 200))


def test_every_link_of_the_site_leads_somewhere(tmp_path):
    make_site.build(tmp_path)
    pages = list(tmp_path.rglob("*.html"))
    assert len(pages) > 20
    for page in pages:
        text = page.read_text()
        assert "$$" not in text, page
        for file, anchor in re.findall(r'href="([^":#]*)(?:#([^"]*))?"', text):
            target = page.parent / file if file else page
            assert target.is_file(), (page, file)
            assert not anchor or f'id="{anchor}"' in target.read_text(), (page, anchor)


def test_the_map_of_the_paper_names_only_code_that_exists(root):
    sources = {path.stem: path for path in (root / "lib/src").rglob("*.java")}
    text = (root / "docs/paper.md").read_text()
    names = re.findall(r"`([A-Z]\w+)(?:\.(\w+))?`", text)
    assert len(names) > 30
    for kind, member in names:
        assert f"{member}(" in sources[kind].read_text(), (kind, member)
