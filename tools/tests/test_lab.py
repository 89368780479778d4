"""`make lab`, as a student meets it: in a real browser."""

import os
import re
import shutil
import signal
import socket
import subprocess
import time

import nbformat
import pytest
from playwright.sync_api import expect, sync_playwright

BROWSER = shutil.which("chromium") or shutil.which("chromium-browser")
PATIENCE = 60  # s


@pytest.fixture
def address(root, tmp_path):
    """A lab on a copy of the tour with no output, so that any chart is a fresh one."""
    if not BROWSER:
        assert os.environ.get("CI") != "true", "Chromium is not installed"
        pytest.skip("Chromium is not installed")
    (tmp_path / "notebooks").mkdir()
    shutil.copy(root / "notebooks/setup.jsh", tmp_path / "notebooks")
    for folder in ("lib", "data"):
        (tmp_path / folder).symlink_to(root / folder)
    tour = nbformat.read(root / "notebooks/01-tour.ipynb", as_version=4)
    for cell in tour.cells:
        if cell.cell_type == "code":
            cell.outputs, cell.execution_count = [], None
    nbformat.write(tour, tmp_path / "notebooks/01-tour.ipynb")
    with socket.create_server(("127.0.0.1", 0)) as free:
        port = free.getsockname()[1]
    flags = f"--no-browser --ip=127.0.0.1 --port={port} --IdentityProvider.token=test --ServerApp.root_dir='{tmp_path}'"
    private = ("JUPYTER_CONFIG_DIR", "JUPYTER_DATA_DIR", "JUPYTER_RUNTIME_DIR")
    log = tmp_path / "lab.log"
    with log.open("w") as printed:
        lab = subprocess.Popen(
            ["make", "lab", f"LAB_FLAGS={flags}"],
            cwd=root,
            env=os.environ | {name: str(tmp_path / f".{name}") for name in private},
            stdout=printed,
            stderr=printed,
            start_new_session=True,
        )
    try:
        deadline = time.monotonic() + PATIENCE
        while "is running at" not in log.read_text():
            assert lab.poll() is None and time.monotonic() < deadline, log.read_text()
            time.sleep(0.2)
        yield f"http://127.0.0.1:{port}/?token=test"
    finally:
        os.killpg(lab.pid, signal.SIGTERM)
        lab.wait(PATIENCE)


def test_the_tour_opens_runs_and_shows_its_charts(address, root):
    shots = root / "out/screenshots"
    expect.set_options(timeout=1000 * PATIENCE)
    with sync_playwright() as playwright:
        browser = playwright.chromium.launch(executable_path=BROWSER)
        page = browser.new_page(viewport={"width": 1400, "height": 900})
        page.goto(address)
        # Until its first cell, this kernel may show as Unknown.
        expect(page.get_by_text(re.compile(r"jjava. . (Idle|Unknown)"))).to_be_visible()
        chart = page.locator(".jp-RenderedImage img").first
        expect(chart).to_have_count(0)

        page.get_by_role("menuitem", name="Run", exact=True).click()
        page.locator('.lm-Menu [data-command="runmenu:run-all"]').click()
        last = page.locator(".jp-CodeCell").last
        expect(last.get_by_text("Unanswered. Replace todo()")).to_be_visible()
        expect(page.get_by_text("Java (jjava) | Idle")).to_be_visible()
        page.screenshot(path=shots / "tour-end.png")

        page.locator(".jp-WindowedPanel-outer").evaluate("e => e.scrollTo(0, 0)")
        expect(chart).to_be_in_viewport(ratio=0.5)
        assert chart.evaluate("image => image.naturalWidth") > 500
        page.screenshot(path=shots / "tour-start.png")
