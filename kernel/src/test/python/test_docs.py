"""The README and the manual: their links lead somewhere, and their examples run.

Every block of the README and the how-tos runs in order, in an empty folder. A command runs as it is written unless
TREATMENTS names it. Of the other pages only the Java runs here; ManualTest runs the commands of command-line.md.
"""

import csv
import functools
import http.server
import itertools
import os
import re
import shlex
import sys
import threading
from pathlib import Path

import mrcfile
import pytest
from labs import listing, serving
from support import LAUNCHER, ROOT, run

PAGES = [ROOT / "README.md", *sorted((ROOT / "docs").glob("*.md"))]
GUIDES = ["README.md", "docs/reproduce.md", "docs/own-work.md", "docs/first-model.md"]
REFERENCE_WITH_JAVA = ["docs/kernel.md", "docs/methods.md", "docs/projections.md", "docs/subtomograms.md"]
FENCE = re.compile(r"^ *(```+|~~~+)(.*)\n((?:.*\n)*?) *\1$", re.M)

# Commands that build or install the product cannot run within its tests. Each has the file that runs it, and a word of it.
RUN_ELSEWHERE = {
    "mvn verify": (".ci/run", "verify"),
    "pip install dist/target/fastmra-0.1.0-py3-none-any.whl": ("dist/src/test/python/conftest.py", "pip install"),
}


def text(page):
    return (ROOT / page).read_text(encoding="utf-8")


def steps(markdown):
    """Returns (kind, code) for each command, and for each run of Java blocks, which share their variables."""
    assert not re.search(r"```|~~~|<pre|\n\n(    |\t)", FENCE.sub("", markdown)), "a block is not fenced, or not closed"
    found = []
    for kind, blocks in itertools.groupby(FENCE.findall(markdown), key=lambda block: block[1]):
        code = "".join(block[2] for block in blocks)
        assert kind in ("sh", "java"), f"no test can run a block of the kind '{kind}'"
        if kind == "java":
            found.append((kind, code))
        else:
            lines = [re.sub(r"(^|\s+)#.*", "", line) for line in code.replace("\\\n", " ").splitlines()]
            found += [(kind, line) for line in lines if line]
    return found


class Reader:
    """Someone who types a page's examples, in a folder and with a cache of their own."""

    def __init__(self, home):
        self.home = home
        self.folder = home / "work"
        self.folder.mkdir()
        (self.folder / "fastmra").symlink_to(LAUNCHER)
        self.printed = {}
        # With this interpreter's folder on the PATH, no command sets up a Python of its own.
        path = os.pathsep.join([str(self.folder), str(Path(sys.executable).parent), os.environ["PATH"]])
        self.env = {"PATH": path, "XDG_CACHE_HOME": str(home / "cache"), "FASTMRA_MAPS": ""}

    def command(self, line, **env):
        return run("bash", "-c", line, cwd=self.folder, env=self.env | env).stdout

    def java(self, code, probes):
        """Runs cells as a script, and notes the value that each expression of `probes` has after them."""
        prints = "".join(f'System.out.println("probe: " + ({probe}));\n' for probe in probes)
        (self.folder / "cells.jsh").write_text(code + prints, encoding="utf-8")
        printed = self.command("fastmra run cells.jsh")
        self.printed |= dict(zip(probes, re.findall(r"^probe: (.*)", printed, re.M), strict=True))
        return printed

    def follow(self, page, *probes):
        """Runs every block of a guide."""
        assert page in GUIDES
        for kind, code in steps(text(page)):
            if kind == "java":
                self.printed["java"] = self.java(code, probes)
            elif code not in RUN_ELSEWHERE:
                self.printed[code] = TREATMENTS.get(code, Reader.command)(self, code)

    def look_up(self, page, *probes):
        """Runs the Java of a reference page."""
        assert page in REFERENCE_WITH_JAVA
        self.java("".join(code for _, kind, code in FENCE.findall(text(page)) if kind == "java"), probes)

    def output(self, words):
        (found,) = [printed for code, printed in self.printed.items() if words in code]
        return found

    def number(self, probe):
        return float(self.printed[probe])

    def rows(self, name):
        with (self.folder / name).open(encoding="utf-8", newline="") as stream:
            return list(csv.DictReader(stream))

    def assert_wrote(self, *names):
        for name in names:
            assert (self.folder / name).stat().st_size > 1000, name


def with_a_local_mirror(reader, line):
    """Lets a command download EMD-8117, which is a phantom, from a server on loopback."""
    entry = reader.home / "mirror/structures/EMD-8117/map"
    entry.mkdir(parents=True)
    run(LAUNCHER, "convert", "phantom", entry / "emd_8117.map.gz")
    handler = functools.partial(http.server.SimpleHTTPRequestHandler, directory=reader.home / "mirror")
    with http.server.ThreadingHTTPServer(("127.0.0.1", 0), handler) as server:
        threading.Thread(target=server.serve_forever, daemon=True).start()
        try:
            address = f"http://127.0.0.1:{server.server_port}/structures"
            return reader.command(line, FASTMRA_OFFLINE="", FASTMRA_EMDB_URL=address)
        finally:
            server.shutdown()


def at_test_scale(reader, line):
    """Runs notebooks at the smallest scale, since the others take far longer."""
    return reader.command(line.replace("--scale paper", "--scale test"), FASTMRA_SCALE="test")


def started_and_stopped(reader, line):
    """Starts JupyterLab with no browser, and returns its list of files."""
    with serving(shlex.split(line), cwd=reader.folder, env=os.environ | reader.env) as (address, token, _):
        return listing(address, token)


def with_a_line_typed(reader, line):
    """Gives the shell one line, and then the end of its input."""
    return reader.command(f"echo 'System.out.println(\"L = \" + So2.randomSignal(5, 1).bandlimit())' | {line}")


TREATMENTS = {
    "fastmra demo --map EMD-8117 --method fast-mle --rotations 2500 -n 10000 --out trpv1": with_a_local_mirror,
    "fastmra reproduce 02": at_test_scale,
    "fastmra reproduce --scale paper 04 05": at_test_scale,
    "fastmra notebook": started_and_stopped,
    "fastmra shell": with_a_line_typed,
}


@pytest.fixture
def reader(tmp_path):
    return Reader(tmp_path)


def reported(name, printed):
    """Returns the first number on a line of a command's report."""
    return float(re.search(rf"^{name} +(\d+\.?\d*)", printed, re.M)[1])


def anchors(page):
    headings = re.findall(r"^#+ (.*)", FENCE.sub("", text(page)), re.M)
    return {re.sub(r"[^\w -]", "", heading).lower().replace(" ", "-") for heading in headings}


@pytest.mark.parametrize("page", PAGES, ids=lambda page: page.name)
def test_links(page):
    links = re.findall(r"]\((?!https?:)([^)#]*)#?([^)]*)\)", text(page))
    targets = [(page.parent / file if file else page, anchor) for file, anchor in links]
    assert not [(file, anchor) for file, anchor in targets if not file.exists() or (anchor and anchor not in anchors(file))]


def test_the_notebooks_link_to_pages_that_exist():
    notebooks = "".join(map(text, (ROOT / "notebooks").glob("*.ipynb")))
    assert {ROOT / page for page in re.findall(r"]\(\.\./(docs/[^)#]*)", notebooks)} <= set(PAGES)


def test_the_readme_lists_every_page():
    assert not [page for page in PAGES[1:] if f"](docs/{page.name})" not in text("README.md")]


def test_the_manual_is_no_longer_than_at_the_first_release():
    assert sum(len(text(page).split()) for page in PAGES) <= 15_231


@pytest.mark.parametrize("block", ["```python\n1\n```\n", "```\nls\n```\n", "```sh\nls\n", "Run:\n\n    ls\n"])
def test_a_block_that_cannot_be_run_is_refused(block):
    with pytest.raises(AssertionError):
        steps(block)


def test_every_special_case_is_a_command_of_a_guide():
    assert {*TREATMENTS, *RUN_ELSEWHERE} <= {code for page in GUIDES for _, code in steps(text(page))}


@pytest.mark.parametrize("command", RUN_ELSEWHERE)
def test_what_is_not_run_here_is_run_elsewhere(command):
    file, word = RUN_ELSEWHERE[command]
    assert word in text(file)


def test_no_java_is_left_out():
    """The Java of install.md is for programs outside the build."""
    with_java = {page for page in PAGES if "```java" in text(page) and page.name != "install.md"}
    assert with_java <= {ROOT / page for page in GUIDES + REFERENCE_WITH_JAVA}


def test_the_readme(reader):
    errors = [f"So3.error({estimate}.signal(), signal)" for estimate in ("fast", "best")]
    reader.follow("README.md", *errors)
    assert reported("error", reader.output("demo")) < 0.06
    fast, best = map(reader.number, errors)
    assert best < 0.12
    assert best < fast < 0.7
    reader.assert_wrote("fastmra-demo/estimate.mrc", "fastmra-demo/figure.png", "fastmra-figures/figure-1.png")


@pytest.mark.slow
@pytest.mark.timeout(900)
def test_reproducing_the_paper(reader):
    reader.follow("docs/reproduce.md")
    assert "EMD-8117" in reader.output("demo")
    assert reported("error", reader.output("demo")) < 0.7
    figures = [f"fastmra-reproduced/figure-{name}.{form}" for name in ("1", "2a", "2b") for form in ("png", "pdf")]
    reader.assert_wrote("trpv1/figure.png", *figures)
    verdicts = {row["verdict"] for row in reader.rows("fastmra-reproduced/figure-1-claims.csv")}
    assert "agrees" in verdicts
    assert verdicts <= {"agrees", "differs", "undecided"}
    for notebook in (ROOT / "notebooks").glob("*.ipynb"):
        assert notebook.name in reader.output("fastmra notebook")
        assert notebook.name in text("docs/reproduce.md")


def test_trying_your_own_idea(reader):
    error = "So2.mse(mine.fit(measured).signal(), wave)"
    reader.follow("docs/own-work.md", error)
    assert "L = 5" in reader.output("fastmra shell")
    assert reader.number(error) < 0.001
    reader.assert_wrote("errors.svg")
    rows = reader.rows("errors.csv")
    mine, built_in = ([float(row["mean"]) for row in rows if row["method"] == name] for name in ("mine", "Fast MLE"))
    assert len(mine) == 3
    assert mine == pytest.approx(built_in, rel=0.05)


@pytest.mark.slow
def test_getting_a_first_model(reader):
    reader.follow("docs/first-model.md")
    assert reported("half resolution", reader.output("--halves")) < 12
    assert reported("junk", reader.output("--halves")) == pytest.approx(10, abs=2)
    hands = [reader.output(f"compare {name}") for name in ("model.mrc", "other.mrc")]
    (right,) = [printed for printed in hands if "mirror image would fit better" not in printed]
    assert reported("resolution", right) < 13
    reader.assert_wrote("model_report.png", "model_half1_class001_unfil.mrc", "aligned.star", "other.star")
    assert mrcfile.read(reader.folder / "reference.mrc").shape == (32, 32, 32)


def test_the_kernels_examples(reader):
    reader.look_up("docs/kernel.md")
    reader.assert_wrote("comparison.pdf", "surface.html")
    assert float(reader.rows("fsc.csv")[0]["refined"]) > 0.9


def test_the_methods_examples(reader):
    reader.look_up("docs/methods.md", "overSo3", "overSo4")
    assert reader.number("overSo3") < 0.25
    assert reader.number("overSo4") < 0.22


def test_the_subtomograms_examples(reader):
    reader.look_up("docs/subtomograms.md")
    reader.assert_wrote("map.mrc", "fastmra-figures/figure-1.png")
    assert "_rlnAngleRot" in text(reader.folder / "aligned.star")


@pytest.mark.slow
def test_the_projections_examples(reader):
    reader.look_up("docs/projections.md", "model.junk()")
    assert reader.number("model.junk()") < 0.1
    reader.assert_wrote("model.mrc")
    assert "_rlnAngleRot" in text(reader.folder / "aligned.star")
