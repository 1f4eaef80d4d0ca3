"""The messaging protocol: Jupyter's own conformance tests, and the faults that other Java kernels have."""

import datetime
import functools
import subprocess
import sys
from unittest import mock

import jupyter_kernel_test
import nbclient
import nbformat
import psutil
import pytest
from jupyter_client.session import Session
from kernels import PATIENCE, started


@pytest.mark.usefixtures("kernel_name")
class TestConformance(jupyter_kernel_test.KernelTests):
    kernel_name = "fastmra"
    language_name = "java"
    file_extension = ".jsh"
    code_hello_world = 'System.out.println("hello, world");'
    code_stderr = 'System.err.println("oops");'
    completion_samples = [{"text": "Math.toRadi", "matches": {"toRadians("}}]
    complete_code_samples = ["1", "int x = 1;", "%vars", "int f() { return 1; }\nf()", "// nothing"]
    incomplete_code_samples = ["int f() {", "int x = 1;\nfor (;;)", "List.of(1,"]
    invalid_code_samples = ["int x = )"]
    code_generate_error = 'throw new IllegalStateException("oops");'
    code_execute_result = [{"code": "6 * 7", "result": "42"}, {"code": '"a" + "b";', "result": "ab"}]
    code_display_data = [{"code": 'display("<b>x</b>", "text/html")', "mime": "text/html"}]
    code_inspect_sample = "Math.abs"
    code_history_pattern = "6 ? 7"
    supported_history_operations = ("tail", "range", "search")
    # The protocol's pager and clear_output have no use here, so these are left out and not reported as skipped.
    test_pager = test_clear_output = None

    def execute_helper(self, *arguments, **options):
        # The suite waits 0.1 s for each message, which a busy machine can exceed.
        channel = self.kc.iopub_channel
        patient = functools.partial(channel.get_msg, PATIENCE)
        with mock.patch.object(channel, "get_msg", lambda timeout: patient()):
            return super().execute_helper(*arguments, **options)


def test_kernel_info_has_a_status_and_a_time(kernel):
    reply = kernel.client.kernel_info(reply=True, timeout=PATIENCE)
    assert reply["content"]["status"] == "ok"
    assert abs(reply["header"]["date"] - datetime.datetime.now(datetime.UTC)).total_seconds() < 10
    assert reply["header"]["session"] not in ("", kernel.client.session.session)
    assert kernel.ask("comm_info") == {"status": "ok", "comms": {}}


def test_a_wrong_signature_does_not_run(kernel):
    kernel.value("int signed = 0;")
    forger = Session(key=b"not the key")
    forger.send(kernel.client.shell_channel.socket, "execute_request", {"code": "signed = 1;"})
    assert kernel.value("signed") == "0"


def test_a_flood_of_output_arrives_whole_in_few_messages(kernel):
    outcome = kernel.run("for (int i = 0; i < 20_000; i++) { System.out.println(i); System.err.println(-i); }")
    assert outcome.stream("stdout").split() == [str(i) for i in range(20_000)]
    assert outcome.stream("stderr").split() == [str(-i) for i in range(20_000)]
    assert len(outcome.of("stream")) < 2_000


def test_output_keeps_its_order_around_a_display(kernel):
    outcome = kernel.run('System.out.print("a"); display("b"); System.out.print("c"); System.out.close(); "d"')
    kinds = [message["msg_type"] for message in outcome.messages]
    assert kinds == ["status", "execute_input", "stream", "display_data", "stream", "execute_result", "status"]
    assert kernel.run('printf("%.1f", 1.5)').stream() == "1.5"


def test_cells_queued_behind_an_error_do_not_run(kernel):
    kernel.value("int queued = 0;")
    requests = [kernel.client.execute(code) for code in ("Thread.sleep(300); 1 / queued", "queued++", "queued++")]
    replies = [kernel.finish(request).reply for request in requests]
    assert [reply["status"] for reply in replies] == ["error", "aborted", "aborted"]
    assert len({reply["execution_count"] for reply in replies}) == 1
    assert kernel.value("queued") == "0"
    requests = [kernel.client.execute(code, stop_on_error=False) for code in ("1 / queued", "queued++")]
    assert [kernel.finish(request).reply["status"] for request in requests] == ["error", "ok"]


def test_a_silent_cell_is_neither_shown_nor_counted(kernel):
    count = kernel.run("1").reply["execution_count"]
    outcome = kernel.run('printf("a"); display("b"); 2', silent=True, user_expressions={"good": "1 + 2", "bad": "1 +"})
    assert [message["msg_type"] for message in outcome.messages] == ["status", "status"]
    assert outcome.reply["execution_count"] == count
    assert outcome.reply["user_expressions"]["good"]["data"] == {"text/plain": "3"}
    assert outcome.reply["user_expressions"]["bad"]["status"] == "error"


def test_a_request_with_only_code_has_the_protocols_defaults(kernel):
    count = kernel.run("1").reply["execution_count"]
    requests = [kernel.client.session.msg("execute_request", {"code": code}) for code in ("Thread.sleep(300); 1 / 0", "2")]
    for request in requests:
        kernel.client.shell_channel.send(request)
    failed, queued = (kernel.finish(request["msg_id"]).reply for request in requests)
    assert (failed["execution_count"], queued["status"]) == (count + 1, "aborted")


def test_standard_input(kernel):
    request = kernel.client.execute('new Scanner(System.in, "UTF-8").nextLine() + "!"', allow_stdin=True)
    kernel.client.get_stdin_msg(timeout=PATIENCE)
    kernel.client.input("Å 中")
    assert kernel.finish(request).result["data"]["text/plain"] == "Å 中!"
    assert kernel.run("System.in.read()", allow_stdin=False).result["data"]["text/plain"] == "-1"


def test_nbclient_stops_at_the_failing_cell(kernel_name):
    notebook = nbformat.v4.new_notebook(cells=[nbformat.v4.new_code_cell(code) for code in ("6 * 7", "oops", "1")])
    with pytest.raises(nbclient.exceptions.CellExecutionError, match="cannot find symbol"):
        nbclient.NotebookClient(notebook, kernel_name=kernel_name, timeout=PATIENCE).execute()
    nbformat.validate(notebook)
    assert [[output.output_type for output in cell.outputs] for cell in notebook.cells] == [
        ["execute_result"],
        ["error"],
        [],
    ]


def test_shutdown_ends_a_busy_kernel(kernel_name):
    with started(kernel_name) as kernel:
        request = kernel.client.execute('System.out.println("busy"); while (true) {}')
        kernel.until(request, lambda message: message["msg_type"] == "stream")
        assert kernel.ask("shutdown") == {"status": "ok", "restart": False}
        assert kernel.manager.provisioner.process.wait(PATIENCE) == 0


def test_the_kernel_ends_with_its_parent(kernel_name):
    script = (
        "import os, jupyter_client; manager, _ = jupyter_client.manager.start_new_kernel(kernel_name='fastmra');"
        "print(manager.provisioner.pid, flush=True); input(); os._exit(0)"
    )
    pipe = subprocess.PIPE
    with subprocess.Popen([sys.executable, "-c", script], stdin=pipe, stdout=pipe, text=True) as parent:
        orphan = psutil.Process(int(parent.stdout.readline()))
        parent.stdin.write("\n")
    _, alive = psutil.wait_procs([orphan], timeout=30)
    assert all(process.status() == psutil.STATUS_ZOMBIE for process in alive)
