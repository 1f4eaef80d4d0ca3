package org.fastmra.kernel.internal.jupyter;

import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.dflib.jjava.jupyter.kernel.ReplacementOptions;
import org.dflib.jjava.jupyter.kernel.comm.Comm;
import org.dflib.jjava.jupyter.kernel.display.DisplayData;
import org.dflib.jjava.jupyter.messages.Header;
import org.dflib.jjava.jupyter.messages.request.CommInfoRequest;
import org.dflib.jjava.jupyter.messages.request.CompleteRequest;
import org.dflib.jjava.jupyter.messages.request.HistoryRequest;
import org.dflib.jjava.jupyter.messages.request.InspectRequest;
import org.dflib.jjava.jupyter.messages.request.IsCompleteRequest;

/** The replies to requests that run nothing. */
record Queries(JavaKernel kernel, History history) {
    private static final String INDENT = "    ";

    Map<String, ?> kernelInfo() {
        return Map.of(
                "protocol_version", Header.PROTOCOL_VERISON,
                "implementation", kernel.getName(),
                "implementation_version", kernel.getVersion(),
                "language_info", kernel.getLanguageInfo(),
                "banner", "fastmra " + kernel.getVersion() + " on Java " + System.getProperty("java.version"),
                "help_links", List.of());
    }

    Map<String, ?> answer(Object request) {
        if (request instanceof CompleteRequest asked) {
            String code = asked.getCode();
            ReplacementOptions options = kernel.complete(code, index(code, asked.getCursorPos()));
            return Map.of(
                    "matches", options.getReplacements(),
                    "cursor_start", code.codePointCount(0, options.getSourceStart()),
                    "cursor_end", code.codePointCount(0, options.getSourceEnd()),
                    "metadata", Map.of());
        }
        if (request instanceof InspectRequest asked) {
            DisplayData help = kernel.inspect(asked.getCode(), index(asked.getCode(), asked.getCursorPos()), true);
            Map<String, Object> reply = Execution.bundle(help);
            reply.put("found", help != null);
            return reply;
        }
        if (request instanceof IsCompleteRequest asked) {
            String code = asked.getCode();
            String status = kernel.isComplete(code);
            int open = code.chars().map(c -> c == '{' ? 1 : c == '}' ? -1 : 0).sum();
            return status.equals("incomplete")
                    ? Map.of("status", status, "indent", INDENT.repeat(Math.max(0, open)))
                    : Map.of("status", status);
        }
        if (request instanceof HistoryRequest asked) {
            return Map.of("history", history.lookUp(asked));
        }
        if (request instanceof CommInfoRequest asked) {
            Map<String, Object> comms = new LinkedHashMap<>();
            for (Comm comm : kernel.getCommManager()) {
                if (asked.getTargetName() == null || asked.getTargetName().equals(comm.getTargetName())) {
                    comms.put(comm.getID(), Map.of("target_name", comm.getTargetName()));
                }
            }
            return Map.of("comms", comms);
        }
        throw new IllegalArgumentException(
                "A kernel does not answer a " + request.getClass().getSimpleName() + ".");
    }

    /** The protocol counts code points, and Java counts UTF-16 units. */
    private static int index(String code, int cursor) {
        return code.offsetByCodePoints(0, Math.max(0, Math.min(cursor, code.codePointCount(0, code.length()))));
    }
}
