"""`fastmra notebook`, and the quick start in a real browser. Screenshots are left in kernel/target/screenshots."""

import os
import re
import shutil
import sys
from pathlib import Path

import nbformat
import numpy as np
import pytest
from kernels import PATIENCE
from labs import serving, status
from playwright.sync_api import expect, sync_playwright
from support import LAUNCHER, ROOT

SCREENSHOTS = ROOT / "kernel/target/screenshots"
# Nothing but the page under test may use the network.
QUIET_BROWSER = [
    "--disable-background-networking",
    "--disable-component-update",
    "--disable-sync",
    "--disable-quic",
    "--no-first-run",
    "--no-proxy-server",
    "--host-resolver-rules=MAP * ~NOTFOUND, EXCLUDE 127.0.0.1",
]

pytestmark = pytest.mark.slow


@pytest.fixture(scope="module")
def lab(tmp_path_factory):
    """Runs `fastmra notebook` for a user who has JupyterLab, and whose settings turn its token off."""
    folder, settings = tmp_path_factory.mktemp("notebooks"), tmp_path_factory.mktemp("settings")
    for name in ("jupyter_server_config.py", "jupyter_lab_config.py"):
        (settings / name).write_text("c.IdentityProvider.token = ''\nc.ServerApp.ip = '127.0.0.2'\n")
    environment = os.environ | {
        "PATH": f"{Path(sys.executable).parent}:{os.environ['PATH']}",
        "JUPYTER_CONFIG_DIR": str(settings),
        "FASTMRA_SCALE": "test",
    }
    environment.pop("JUPYTER_PATH", None)
    with serving([LAUNCHER, "notebook", "--dir", folder], env=environment) as running:
        yield folder, *running


def test_it_listens_on_loopback_behind_a_token(lab):
    _, address, token, java = lab
    (jupyter,) = java.children()
    assert {link.laddr.ip for link in jupyter.net_connections() if link.status == "LISTEN"} == {"127.0.0.1"}
    assert token not in " ".join(jupyter.cmdline())
    assert status(f"{address}/api/contents") == 403
    assert status(f"{address}/api/kernelspecs/fastmra?token={token}") == 200


@pytest.fixture
def page():
    chromium = next(filter(None, map(shutil.which, ("chromium", "chromium-browser", "google-chrome"))), None)
    if chromium is None:
        pytest.skip("there is no Chromium on the PATH")
    with sync_playwright() as playwright:
        # Playwright adds --no-sandbox, without which Chromium does not start as root.
        browser = playwright.chromium.launch(executable_path=chromium, args=QUIET_BROWSER)
        expect.set_options(timeout=PATIENCE * 1000)
        yield browser.new_page(viewport={"width": 1400, "height": 1000})
        browser.close()


def picture(canvas):
    """Waits for the fine picture, and returns its red channel and how much of it the surface covers."""
    canvas.page.wait_for_timeout(100)
    expect(canvas).to_have_attribute("width", "360")
    red = canvas.evaluate("c => Array.from(c.getContext('2d').getImageData(0, 0, 360, 360).data.filter((v, i) => i % 4 == 0))")
    return np.array(red), np.mean(np.array(red) < 255)


def turn_and_slide(page, cell):
    canvas = cell.locator("canvas")
    canvas.scroll_into_view_if_needed()
    first, covered = picture(canvas)
    assert covered > 0.03
    box = canvas.bounding_box()
    page.mouse.move(box["x"] + 100, box["y"] + 180)
    page.mouse.down()
    page.mouse.move(box["x"] + 230, box["y"] + 200, steps=3)
    page.mouse.up()
    turned, covered = picture(canvas)
    assert np.abs(turned - first).mean() > 2
    page.screenshot(path=SCREENSHOTS / "surface.png")
    slider = cell.get_by_label("Level of the surface")
    slider.press("PageUp")
    slider.press("PageUp")
    assert 0 < picture(canvas)[1] < 0.9 * covered
    cell.locator("xpath=following-sibling::*[1]").locator(".jp-InputPrompt").click()


def test_a_surface_is_a_still_picture_until_its_notebook_is_trusted(page, lab):
    folder, address, token, _ = lab
    notebook = nbformat.read(ROOT / "notebooks/01-quick-start.ipynb", as_version=4)
    notebook.cells = [cell for cell in notebook.cells if cell.source.startswith("view(")]
    notebook.metadata.clear()
    nbformat.write(notebook, folder / "untrusted.ipynb")
    page.goto(f"{address}/lab/workspaces/still/tree/untrusted.ipynb?token={token}")
    still = page.locator(".jp-OutputArea img")
    assert still.evaluate("image => image.decode().then(() => image.naturalWidth)") >= 360
    expect(page.locator(".jp-OutputArea canvas")).to_have_count(0)


def test_the_quick_start_an_error_and_an_interrupt(page, lab):
    folder, address, token, _ = lab
    notebook = nbformat.read(ROOT / "notebooks/01-quick-start.ipynb", as_version=4)
    sources = [cell.source for cell in notebook.cells if cell.cell_type == "code"]
    endless = "So3.fastMle().fit(simulate(BallBasis.of(64, 4, 8).expand(phantom())).snr(1.0).count(100_000_000))"
    sources.append("var kept = 6 * 7;")
    extra = ["kept = 0;\nkept + missing", endless, "kept"]
    notebook.cells = [nbformat.v4.new_code_cell(source) for source in sources + extra]
    nbformat.write(notebook, folder / "tour.ipynb")
    page.goto(f"{address}/lab/tree/tour.ipynb?token={token}")
    expect(page.get_by_text("Java (fastmra) | Idle")).to_be_visible()
    page.locator(".jp-CodeCell .jp-InputPrompt").first.click()

    def start(number):
        page.keyboard.press("Shift+Enter")
        return page.locator(f'.jp-CodeCell[data-windowed-list-index="{number - 1}"]')

    def finish(number):
        cell = start(number)
        expect(cell.locator(".jp-InputPrompt")).to_have_text(f"[{number}]:")
        return cell

    figures = 0
    for number in range(1, len(sources) + 1):
        cell = finish(number)
        assert not re.search(r"In\[\d+], line", cell.text_content())
        expect(cell.locator("progress")).to_have_count(0)
        if sources[number - 1].startswith("view("):
            turn_and_slide(page, cell)
        for image in cell.locator(".jp-OutputArea img").all():
            image.scroll_into_view_if_needed()
            assert image.evaluate("image => image.decode().then(() => image.naturalWidth)") > 300
            figures += 1
            page.screenshot(path=SCREENSHOTS / f"figure-{figures}.png")
    assert figures >= 2

    expect(finish(len(sources) + 1)).to_contain_text("line 2, column 8: cannot find symbol")
    running = start(len(sources) + 2)
    expect(running.locator(".jp-OutputArea")).to_contain_text(" left")
    expect(running.locator("progress")).to_have_count(1)
    page.screenshot(path=SCREENSHOTS / "progress.png")
    page.locator('[data-command="notebook:interrupt-kernel"]').first.click()
    expect(running).to_contain_text("Interrupted.")
    expect(running.locator("progress")).to_have_count(0)
    page.locator(".jp-CodeCell .jp-InputPrompt").last.click()
    expect(finish(len(sources) + 3).locator(".jp-OutputArea-output")).to_have_text("42")
    page.screenshot(path=SCREENSHOTS / "interrupt.png")
