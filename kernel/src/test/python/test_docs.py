"""The README and the manual: their links lead somewhere, and their Java runs."""

import re

import pytest
from support import ROOT, fastmra

PAGES = [ROOT / "README.md", *sorted((ROOT / "docs").glob("*.md"))]


def java(page):
    return re.findall(r"```java\n(.*?)```", (ROOT / page).read_text(encoding="utf-8"), re.S)


def run_script(folder, *parts):
    (folder / "example.jsh").write_text("\n".join(parts), encoding="utf-8")
    return fastmra("run", "example.jsh", cwd=folder).stdout


def anchors(page):
    headings = re.findall(r"^#+ (.*)", page.read_text(encoding="utf-8"), re.M)
    return {re.sub(r"[^\w -]", "", heading).lower().replace(" ", "-") for heading in headings}


@pytest.mark.parametrize("page", PAGES, ids=lambda page: page.name)
def test_links(page):
    for file, anchor in re.findall(r"]\((?!https?:)([^)#]*)#?([^)]*)\)", page.read_text(encoding="utf-8")):
        target = page.parent / file if file else page
        assert target.exists()
        assert not anchor or anchor in anchors(target)


def test_the_readmes_example(tmp_path):
    printed = run_script(tmp_path, *java("README.md"), "System.out.println(Alignment.of(best.signal(), signal).error());")
    assert float(printed.split()[-1]) < 0.12
    assert (tmp_path / "fastmra-figures/figure-1.png").exists()


def test_the_methods_examples(tmp_path):
    printing = [re.sub(r"^(.*);\n\Z", r"System.out.println(\1);", part, flags=re.M) for part in java("docs/methods.md")]
    over_so3, over_so2, over_so4 = map(float, run_script(tmp_path, *printing).split())
    assert over_so3 < 0.25
    assert over_so2 < 0.01
    assert over_so4 < 0.22


def test_the_subtomograms_examples(tmp_path):
    averaging, resuming, simulating = java("docs/subtomograms.md")
    small = simulating.replace('map("EMD-1832").resize(32)', "phantom().resize(10)").replace("(1000)", "(40)")
    uses = [code.replace("particles.star", "simulated/particles.star") for code in (resuming, averaging)]
    picks = java("docs/picks.md")[0].replace("particles.star", "simulated/particles.star")
    run_script(tmp_path, small.replace("(0.02)", "(0.5)"), *uses, picks)
    assert "_rlnAngleRot" in (tmp_path / "aligned.star").read_text(encoding="utf-8")
