"""The kernel among other programs: shell commands, `jupyter run` and papermill."""

import sys

import nbformat
import psutil
from kernels import started
from support import fastmra, run


def test_a_command_shows_its_output_and_sees_the_variables_that_it_names(kernel):
    outcome = kernel.run('var place = Path.of("Å b")\n!echo "in $place"; echo oops >&2; exit 3\n6 * 7')
    assert outcome.stream() == "in Å b\n"
    assert outcome.stream("stderr") == "oops\nWarning: The command ended with status 3.\n"
    assert outcome.result["data"]["text/plain"] == "42"
    assert kernel.run("!fastmra --version").stream().startswith("fastmra ")


def test_a_negation_is_still_java(kernel):
    kernel.value('boolean done = true; var echo = List.of("a");')
    for cell in ("!done", "!true", "!(1 < 2)", "!echo.contains(\"a\")", "!Boolean.TRUE", "done &&\n!done"):
        assert kernel.value(cell) == "false"
    assert kernel.run("!echo a").stream() == "a\n"


def test_a_bash_cell_fails_with_its_script(kernel):
    assert kernel.run("%%bash\nfor i in 1 2; do\n  echo $i\ndone").stream() == "1\n2\n"
    assert "ended with status 2" in kernel.error("%%bash\nexit 2")


def test_an_interrupt_ends_a_command_and_what_it_started(kernel):
    request = kernel.client.execute("!sleep 600 & echo $!; wait")
    child = psutil.Process(int(kernel.until(request, lambda m: m["msg_type"] == "stream")[-1]["content"]["text"]))
    kernel.manager.interrupt_kernel()
    assert "Interrupted" in kernel.finish(request).traceback
    assert all(process.status() == psutil.STATUS_ZOMBIE for process in psutil.wait_procs([child], timeout=10)[1])


def test_a_child_process_writes_to_the_cell(kernel):
    outcome = kernel.run('new ProcessBuilder("sh", "-c", "echo out; echo err >&2").inheritIO().start().waitFor()')
    assert (outcome.stream(), outcome.stream("stderr")) == ("out\n", "err\n")
    assert kernel.value('new String(new ProcessBuilder("echo", "own").start().getInputStream().readAllBytes())') == "own\n"


def test_one_flag_gives_preview_features(kernel_name):
    with started(kernel_name, FASTMRA_JAVA_OPTS="--enable-preview") as kernel:
        cell = 'Object any = 3; var kind = switch (any) { case Integer i -> "int " + i; default -> "other"; }; kind'
        assert kernel.value(cell) == "int 3"


def test_jupyter_run(kernel_name, tmp_path):
    (tmp_path / "a.jsh").write_text("System.out.println(6 * 7);\n")
    assert run(sys.executable, "-m", "jupyter_client.runapp", f"--kernel={kernel_name}", tmp_path / "a.jsh").stdout == "42\n"


def test_papermill_sets_parameters_which_keep_their_types(tmp_path):
    packages = tmp_path / "lib/python3/site-packages"
    packages.mkdir(parents=True)
    fastmra("install-kernel", "--prefix", tmp_path)
    cells = [
        nbformat.v4.new_code_cell('double sigma = 0.5; var name = "";', metadata={"tags": ["parameters"]}),
        nbformat.v4.new_code_cell('1 / sigma + name + " " + levels + " " + many'),
    ]
    metadata = {"kernelspec": {"name": "fastmra", "display_name": "Java", "language": "java"}}
    nbformat.write(nbformat.v4.new_notebook(cells=cells, metadata=metadata), tmp_path / "in.ipynb")
    start = f"import site; site.addsitedir({str(packages)!r}); from papermill.cli import papermill; papermill()"
    parameters = ["-p", "sigma", "4", "-p", "name", ' Å "b"\\', "-y", "{levels: [1, 2.5], many: 5000000000}"]
    run(sys.executable, "-c", start, "in.ipynb", "out.ipynb", *parameters, cwd=tmp_path, env={"JUPYTER_PATH": tmp_path / "share/jupyter"})
    (output,) = nbformat.read(tmp_path / "out.ipynb", as_version=4).cells[-1].outputs
    assert output.data["text/plain"] == '0.25 Å "b"\\ [1.0, 2.5] 5000000000'
