"""An interrupt stops a cell within two seconds on each Java, and the session lives on."""

import os
import time

import pytest
from kernels import PATIENCE, SIMULATE

# The promise is for a machine with a core to spare.
SECONDS = 2 * max(1, os.getloadavg()[0] / os.cpu_count())

ENDLESS = {
    "busy loop": "while (true) {}",
    "sleep": "Thread.sleep(600_000); earlier = null;",
    "stubborn sleep": "while (true) try { Thread.sleep(1000); } catch (Exception e) {}",
    "recursion": "long fib(int n) { return n < 2 ? n : fib(n - 1) + fib(n - 2); } fib(90)",
    "parallel stream": "IntStream.range(0, 4).parallel().forEach(i -> { while (true) {} });",
    "printing": 'while (true) System.out.println("more");',
    "rendering": "new Object() { public String toString() { while (true) {} } }",
    "eval": 'eval("while (true) {}")',
}
THREADS_IN_CELLS = """Thread.getAllStackTraces().entrySet().stream()
    .filter(e -> e.getKey() != Thread.currentThread())
    .filter(e -> Arrays.toString(e.getValue()).matches(".*(REPL|ThreadEngine).*"))
    .count()"""


def assert_stopped(kernel, outcome, seconds):
    assert outcome.reply["ename"] == "Interrupted"
    assert seconds < SECONDS
    assert kernel.value("earlier") == "[42]"
    # An estimator's workers finish the chunk that they are on.
    deadline = time.monotonic() + 30
    while kernel.value(THREADS_IN_CELLS) != "0":
        assert time.monotonic() < deadline, "a thread is still running the cell"


@pytest.mark.parametrize("name", ENDLESS)
def test_endless_code(each_kernel, name):
    each_kernel.value("var earlier = List.of(42);")
    assert_stopped(each_kernel, *each_kernel.interrupt(f'System.out.println("go"); {ENDLESS[name]}'))


def test_a_threaded_estimator(each_kernel):
    each_kernel.value(SIMULATE + "var earlier = List.of(42);")
    outcome, seconds = each_kernel.interrupt("So3.fastMle().fit(data.count(2_000_000_000L))", "update_display_data")
    assert "stopped after" in outcome.of("update_display_data")[-1]["data"]["text/plain"]
    assert_stopped(each_kernel, outcome, seconds)


def test_waiting_for_input(each_kernel):
    each_kernel.value("var earlier = List.of(42);")
    assert_stopped(each_kernel, *each_kernel.interrupt('System.out.println("go"); System.in.read()'))
    assert each_kernel.client.get_stdin_msg(timeout=PATIENCE)["msg_type"] == "input_request"


def test_a_library_call_that_ignores_interrupts(each_kernel):
    each_kernel.value("var gate = new Semaphore(0);")
    outcome, seconds = each_kernel.interrupt('System.out.println("go"); gate.acquireUninterruptibly();')
    assert outcome.reply["ename"] == "Interrupted"
    assert seconds < SECONDS
    can_force = int(each_kernel.value("Runtime.version().feature()")) < 20
    assert ("goes on in the background" in outcome.stream("stderr")) != can_force
    each_kernel.value("gate.release();")


def test_an_interrupt_between_cells_is_forgotten(kernel):
    kernel.manager.interrupt_kernel()
    time.sleep(0.5)
    assert kernel.value("IntStream.range(0, 100).parallel().map(i -> i).sum()") == "4950"
