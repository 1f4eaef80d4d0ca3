"""A cell that fails loses nothing, and its error names the true cause."""

import re

import pytest

BEFORE = """
double held = 5;
var items = new ArrayList<>(List.of(1));
int twice(int x) { return 2 * x; }
record Spot(int x) {}
var spot = new Spot(3);
var nameless = new Object() { int size = 4; };
"""
STATE = 'held + " " + items + " " + twice(spot.x()) + " " + nameless.size'
FAILING = {
    "double held = nosuch(2);": "method nosuch(int)",
    "var held = nosuch;": "variable nosuch",
    "Nosuch held = new Nosuch();": "class Nosuch",
    "Nosuch held;": "class Nosuch",
    'double held = "text";': "String cannot be converted to double",
    "double held = 1 +;": "illegal start",
    'held = 6; items.clear(); printf("ran"); items.nosuch();': "method nosuch()",
    'String held = "a"; int fresh = 1, other = nosuch;': "variable nosuch",
    "int twice(int x) { return nosuch(x); }": "method nosuch(int)",
    'int twice(int x) { return "a"; }': "String cannot be converted to int",
    "long twice(int x) { return 0; }\nnosuch();": "method nosuch()",
    "record Spot(Nosuch x) {}": "class Nosuch",
    "record Spot(long x) {}\nspot.nosuch();": "method nosuch()",
    "int fresh() { return nosuch(); }\nint held = fresh();": "method nosuch()",
    "import no.such.Thing;\nheld = 6;": "package no.such does not exist",
    "%%time\nheld = 6;\nnosuch();": "method nosuch()",
    "held = 6;\n%nosuch": "There is no %nosuch",
    "held = 6;\nif (true) {": "reached end of file",
}


def test_a_cell_that_does_not_compile_changes_nothing(each_kernel):
    each_kernel.value(BEFORE)
    for cell, cause in FAILING.items():
        outcome = each_kernel.run(cell)
        assert cause in outcome.reply.get("evalue", ""), cell
        assert not outcome.of("stream"), cell
        assert each_kernel.value(f"int probe = 0; {STATE}") == "5.0 [1] 6 4", cell
    assert "variable fresh" in each_kernel.error("fresh")


def test_an_initialiser_that_does_not_finish_leaves_the_old_value(each_kernel):
    each_kernel.value("var result = List.of(1.5);")
    assert "/ by zero" in each_kernel.error("int result = 1 / (List.of().size()); long after = 1;")
    each_kernel.interrupt('String spin() { printf("go"); while (true) {} } var result = spin();')
    assert each_kernel.value("double first = result.get(0); first") == "1.5"
    assert "variable after" in each_kernel.error("first = 2; after = 2;")
    assert each_kernel.value("first") == "1.5"


def test_a_declaration_that_waits_is_reported_by_the_missing_name(kernel):
    assert "class Absent" in kernel.run("Absent make() { return null; } Absent pending;").stream("stderr")
    assert "pending cannot be used until this is declared: class Absent" in kernel.error("pending.toString()")
    assert "class Absent" in kernel.run("int outer() { return make().size; }").stream("stderr")
    assert "class Absent" in kernel.error("outer()")
    kernel.value("class Absent { int size = 7; } Absent make() { return new Absent(); }")
    assert kernel.value("outer()") == "7"


BOOM = 'class Boom extends RuntimeException {}\nint explode() {\n  throw new Boom();\n}'


@pytest.mark.parametrize(
    "cell",
    [
        "CompletableFuture.supplyAsync(() -> explode()).join()",
        "try { explode(); } catch (Boom e) { e.printStackTrace(); }",
        "var thread = new Thread(() -> explode()); thread.start(); thread.join();",
        'new Object() { public String toString() { return "" + explode(); } }',
        "var calls = new java.util.concurrent.atomic.AtomicInteger();\n"
        "simulate(So2.randomSignal(2, 1)).mean(y -> new double[] {calls.getAndIncrement() > 0 ? explode() : 0})",
    ],
)
def test_no_trace_has_jshells_frames(kernel, cell):
    kernel.value(BOOM)
    outcome = kernel.run(cell)
    trace = outcome.traceback + outcome.stream("stderr")
    assert re.search(r"line 3, in explode: throw new Boom", trace)
    assert not re.search(r"REPL|JShell|jshell|do_it|fastmra\.(kernel|data\.internal)", trace)


def test_an_interrupt_stops_a_statistic_on_every_thread(each_kernel):
    outcome, _ = each_kernel.interrupt(
        "var seen = new java.util.concurrent.atomic.AtomicInteger();\n"
        'simulate(So2.randomSignal(2, 1)).mean(y -> { if (seen.getAndIncrement() > 0) { printf("go"); for (;;) {} }'
        " return new double[1]; })"
    )
    assert "Interrupted" in outcome.traceback
    workers = 'Thread.getAllStackTraces().keySet().stream().filter(t -> t.getName().startsWith("fastmra-worker"))'
    assert each_kernel.value(f"for (var t : {workers}.toList()) t.join(10_000);\n{workers}.count()") == "0"
