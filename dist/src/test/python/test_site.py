"""The Javadoc site, and the citation."""

import re

import yaml
from packages import TARGET, built
from support import ROOT

SITE = TARGET / "reports/apidocs"


def test_each_public_package_has_a_page_that_describes_it():
    roots = [*ROOT.glob("lib/*/src/main/java"), ROOT / "kernel/src/main/java"]
    packages = {file.parent.relative_to(root) for root in roots for file in root.rglob("*.java")}
    public = {package for package in packages if not {"internal", "bench", "compat"} & set(package.parts)}
    pages = {page.parent.relative_to(SITE): page for page in SITE.rglob("package-summary.html")}
    assert len(public) > 10 and pages.keys() == public
    assert not [page for page in pages.values() if "package-description" not in page.read_text(encoding="utf-8")]


def test_the_citation_and_the_manual_name_the_version_that_is_built():
    version = built("fastmra-*.whl").name.split("-")[1]
    assert yaml.safe_load((ROOT / "CITATION.cff").read_text(encoding="utf-8"))["version"] == version
    manual = (ROOT / "docs/install.md").read_text(encoding="utf-8")
    assert set(re.findall(r"(?:fastmra-|<version>)(\d+\.\d+\.\d+)", manual)) == {version}
