"""What cells do: variables, errors, drawing, help and progress."""

import base64
import re

import pytest
from kernels import EXAMPLE, SIMULATE


def test_variables_survive_a_changed_method_and_later_imports(each_kernel):
    kernel = each_kernel
    kernel.value(
        "int base() { return 1; } var kept = List.of(base()); IntSupplier late = () -> base(); int n = base();"
    )
    kernel.value("int base() { return 2; }")
    assert kernel.value('kept + " " + n + " " + late.getAsInt()') == "[1] 1 2"
    kernel.value("import java.text.*;\nimport java.util.List;")
    assert kernel.value('kept + " " + n') == "[1] 1"
    # A new lambda in the body is more than the JVM can change in place.
    kernel.value("int base() { IntSupplier three = () -> 3; return three.getAsInt(); }")
    assert kernel.value('kept + " " + n + " " + base()') == "[1] 1 3"
    # Now the initialisers no longer compile.
    kernel.value('String base() { return "four"; }')
    assert kernel.value('kept + " " + n + " " + base()') == "[1] 1 four"


def test_a_changed_class_keeps_its_objects_or_says_that_it_cannot(each_kernel):
    kernel = each_kernel
    kernel.value("record Dot(int x) { int size() { return x; } } var dots = List.of(new Dot(4));")
    kernel.value("record Dot(int x) { int size() { return 2 * x; } }")
    assert kernel.value("dots.get(0).size()") == "8"
    changed = kernel.run("record Dot(long x) {}")
    assert "The variable dots has lost its value" in changed.stream("stderr")


def test_a_changed_static_field_takes_effect(kernel):
    for number in (5, 6):
        kernel.value(f"class Config {{ static int size = {number}; }}")
        assert kernel.value("Config.size") == str(number)


def test_old_values_are_let_go(each_kernel):
    # Each way leaves 200 MB behind in a plain JShell, and the heap is 700 MB.
    for declared in ("byte[]", "Object", "byte[]", "Cloneable", "Object"):
        each_kernel.value(f"{declared} big = new byte[200_000_000];")
    for _ in range(4):
        assert each_kernel.value("new byte[200_000_000]").endswith("199999000 more]")
    each_kernel.value("big = null;")


def test_the_kernel_outlives_a_full_heap(each_kernel):
    fill = "var hoard = new ArrayList<long[]>(); while (true) hoard.add(new long[1000]);"
    # With traffic, the threads behind the sockets meet the error too.
    traceback = each_kernel.run_with_heartbeats(fill).traceback
    assert re.search(r"heap of \d+ MB is full.*FASTMRA_JAVA_OPTS=-Xmx\d+m", traceback)
    each_kernel.value("hoard = null;")
    assert each_kernel.value("new byte[200_000_000].length") == "200000000"


def test_a_compile_error_points_at_its_column(each_kernel):
    lines = each_kernel.error("int before = 1;\n\nint wrong = before + missing;\nbefore = 2;").splitlines()
    assert "line 3, column 22: cannot find symbol: variable missing" in lines[0]
    assert lines[2].index("^") == lines[1].index("missing")


def test_a_trace_has_only_the_users_lines_and_what_they_call(each_kernel):
    each_kernel.value("int parse(String text) {\n  return Integer.parseInt(text);\n}")
    lines = each_kernel.error('int unused = 0;\nparse("x")').splitlines()
    assert "NumberFormatException" in lines[0]
    assert all(line.startswith("    at java.lang.") for line in lines[1:-2])
    assert re.fullmatch(r"    at In\[\d+], line 2, in parse: return Integer.parseInt\(text\);", lines[-2])
    assert re.fullmatch(r'    at In\[\d+], line 2: parse\("x"\)', lines[-1])


def test_a_refusal_is_a_sentence_and_a_line(kernel):
    sentence, line = kernel.error('map("absent.mrc")').splitlines()
    assert "absent.mrc" in sentence
    assert line.endswith('line 1: map("absent.mrc")')


def test_endless_recursion_gives_a_short_trace(kernel):
    traceback = kernel.error("int ping(int n) { return pong(n); }\nint pong(int n) { return ping(n); }\nping(0)")
    assert "StackOverflowError" in traceback
    assert len(traceback.splitlines()) < 40


@pytest.mark.parametrize("use", ["{}", "display({})"])
def test_an_error_while_rendering_is_reported(kernel, use):
    value = 'new Object() { public String toString() { throw new AssertionError("cannot draw"); } }'
    traceback = kernel.error(use.format(value))
    assert "AssertionError: cannot draw" in traceback
    assert "org.fastmra" not in traceback and "jjava" not in traceback
    assert kernel.value("1 + 1") == "2"


def test_an_open_comment_does_not_hide_the_rest(kernel):
    assert "A comment is not closed" in kernel.error("int seen = 1; /* note\nseen = 2;")


def test_a_forward_reference_is_named(kernel):
    assert "method later()" in kernel.run("int early() { return later(); }").stream("stderr")
    assert "early cannot be used until this is declared: method later()" in kernel.error("early()")


def test_what_counts_as_a_cells_value(kernel):
    assert kernel.value("int shown = 7;") is None
    assert kernel.value("var bare = 1 // no semicolon") is None
    assert kernel.value("shown = 7 + bare") is None
    assert kernel.value("shown; // the end") == "8"
    assert kernel.value("new int[][] {{1, 2}, {3}}") == "[[1, 2], [3]]"
    assert kernel.value("var first = 1\nvar second = first + 1\nMath.abs(first)\nsecond") == "2"
    assert kernel.value('var block = """\n%maven is text here""";\nint rest = 7\n%shown;\nblock + rest') == (
        "%maven is text here7"
    )


def test_display_and_update(kernel):
    shown = kernel.run('display("first")')
    assert shown.result is None
    outcome = kernel.run('var handle = display("one"); updateDisplay(handle, "*two*", "text/markdown");')
    (first,), (second,) = outcome.of("display_data"), outcome.of("update_display_data")
    assert first["transient"] == second["transient"] == {"display_id": kernel.value("handle")}
    assert second["data"]["text/markdown"] == "*two*"
    assert kernel.run('render("<i>x</i>", "text/html")').result["data"]["text/html"] == "<i>x</i>"


def test_eval(kernel):
    assert kernel.value('(int) eval("int inner = 20; inner + 1") * 2') == "42"
    assert kernel.value("inner") == "20"
    assert "/ by zero" in kernel.error('eval("inner / 0")')


def test_completion(each_kernel):
    def complete(code):
        reply = each_kernel.ask("complete", code)
        assert reply["cursor_end"] == len(code)
        return code[: reply["cursor_start"]], reply["matches"]

    start = 'import java.util.*;\n%vars\nvar face = "😀";\nint f() { return 1; }\nface.'
    assert complete(start + "toUpp") == (start, ["toUpperCase("])
    assert complete("So3.fastM")[1] == ["fastMle()"]
    assert complete("%%ti") == ("", ["%%time"])


@pytest.mark.parametrize(
    "code", ["Phantom.create().mir|ror()", "Phantom.create().mirror|", "Phantom.create().mirror(|", "phantom().mirror();|"]
)
def test_help_shows_our_javadoc(each_kernel, code):
    reply = each_kernel.ask("inspect", code.replace("|", ""), code.index("|"))
    signature, comment = reply["data"]["text/plain"].split("\n", 1)
    assert "mirror()" in signature
    assert comment.strip().startswith("Returns")


def test_help_on_a_class_an_open_call_and_nothing(kernel):
    assert "voxel" in kernel.ask("inspect", "Volume")["data"]["text/plain"]
    assert "int bandlimit" in kernel.ask("inspect", "BallBasis.of(Math.abs(31), ")["data"]["text/plain"]
    assert "Notebook.map(" in kernel.ask("inspect", 'var m = map("a (b".trim())')["data"]["text/plain"]
    assert not kernel.ask("inspect", "nothingOfTheKind")["found"]


def test_the_example_runs_with_no_imports(each_kernel):
    result = each_kernel.run(EXAMPLE).result
    png = base64.b64decode(result["data"]["image/png"])
    assert png.startswith(b"\x89PNG")
    assert int.from_bytes(png[16:20]) >= 2 * result["metadata"]["image/png"]["width"]
    assert "<table" in each_kernel.run("result.table()").result["data"]["text/html"]
    assert float(each_kernel.value("Alignment.of(refined.signal(), signal).error()")) < 0.2


def test_a_fit_leaves_one_line(kernel):
    outcome = kernel.run(SIMULATE + "var fitted = So3.fastMle().fit(data);")
    (bar,) = outcome.of("display_data")
    last = outcome.of("update_display_data")[-1]
    assert "<progress" in bar["data"]["text/html"]
    assert last["transient"] == bar["transient"]
    assert re.fullmatch(r"[^\n]+: [\d.]+ s", last["data"]["text/plain"])
    assert "<progress" not in last["data"]["text/html"]
