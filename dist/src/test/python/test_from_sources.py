"""What users build for themselves from a copy of the sources: pip's install from git, and a Maven project."""

import json
import os
import re
import sys
from pathlib import Path

import pytest
from packages import SMALL, Environment, beyond_progress, block, copy_sources
from support import ROOT, run

POM = """<project xmlns="http://maven.apache.org/POM/4.0.0">
  <modelVersion>4.0.0</modelVersion>
  <groupId>example</groupId><artifactId>mine</artifactId><version>1</version>
  <properties><maven.compiler.source>17</maven.compiler.source><maven.compiler.target>17</maven.compiler.target></properties>
  <dependencies>{}</dependencies>
</project>
"""


@pytest.mark.slow
def test_pip_installs_from_a_git_url(tmp_path):
    sources = copy_sources(tmp_path / "sources")
    author = ("-c", "user.name=test", "-c", "user.email=test@localhost", "-c", "commit.gpgsign=false")
    for words in (("init",), ("add", "."), ("commit", "-m", "The sources")):
        run("git", *author, *words, cwd=sources)
    environment = Environment(tmp_path / "venv")
    environment.type(block("sh", "git+file").replace("/path/to/fastmra", str(sources)), cwd=tmp_path)
    done = environment.run("fastmra", "demo", *SMALL, "--json", cwd=tmp_path)
    assert json.loads(done.stdout)["error"] < 0.3 and beyond_progress(done.stderr) == []
    environment.assert_jupyter_runs_the_kernel(tmp_path)


@pytest.mark.slow
def test_pip_installs_from_a_checkout(tmp_path):
    (line,) = re.findall(r"`(pip install [^`]+)`", (ROOT / "README.md").read_text(encoding="utf-8"))
    environment = Environment(tmp_path / "venv")
    environment.type(line, cwd=copy_sources(tmp_path / "sources"))
    assert json.loads(environment.run("fastmra", "demo", *SMALL, "--json", cwd=tmp_path).stdout)["error"] < 0.3


def test_a_build_with_no_maven_says_how_to_get_it(tmp_path):
    program = "import fastmra_build; fastmra_build.build_wheel('.')"
    env = {"PATH": tmp_path, "PYTHONPATH": ROOT / "dist/src/backend"}
    done = run(sys.executable, "-B", "-c", program, cwd=tmp_path, env=env, check=False)
    assert done.returncode == 1 and "'conda install -c conda-forge openjdk maven'" in done.stderr


def repository_without_fastmra(folder):
    """Shares the user's downloads, so that an install of ours neither lands among them nor is found there."""
    theirs = Path(os.environ.get("MAVEN_REPOSITORY", Path.home() / ".m2/repository"))
    (folder / "org").mkdir(parents=True)
    for group in [*theirs.iterdir(), *(theirs / "org").iterdir()]:
        if group not in (theirs / "org", theirs / "org/fastmra"):
            (folder / group.relative_to(theirs)).symlink_to(group)
    return folder


@pytest.mark.slow
def test_the_maven_snippet(tmp_path):
    env = {"MAVEN_OPTS": f"{os.environ.get('MAVEN_OPTS', '')} -Dmaven.repo.local={tmp_path / 'repository'}"}
    repository_without_fastmra(tmp_path / "repository")
    run("bash", "-c", block("sh", "mvn install"), cwd=copy_sources(tmp_path / "sources"), env=env)

    project = tmp_path / "mine"
    (project / "src/main/java").mkdir(parents=True)
    (project / "pom.xml").write_text(POM.format(block("xml", "<dependency>")))
    (project / "src/main/java/Example.java").write_text(block("java", "class Example"))
    jars = "org.apache.maven.plugins:maven-dependency-plugin:3.8.1:copy-dependencies"
    run("mvn", "-B", "compile", jars, cwd=project, env=env)
    path = "target/classes:target/dependency/*"
    done = run("java", "--add-modules", "jdk.incubator.vector", "-cp", path, "Example", cwd=project)
    assert 0 < float(done.stdout) < 0.1
