package org.fastmra.kernel.internal.jupyter;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.regex.Pattern;
import org.dflib.jjava.jupyter.messages.request.HistoryRequest;

/** The cells of this session, which consoles ask for to serve the up arrow. Outputs are not kept. */
final class History {
    private static final int SESSION = 1;

    private final List<String> cells = new ArrayList<>();

    void add(String code) {
        cells.add(code);
    }

    /** Returns the number of the last cell. */
    int count() {
        return cells.size();
    }

    List<List<Object>> lookUp(HistoryRequest request) {
        List<List<Object>> entries = new ArrayList<>();
        Set<String> seen = new HashSet<>();
        for (int number = cells.size(); number > 0 && entries.size() < limit(request); number--) {
            String code = cells.get(number - 1);
            if (wanted(request, number, code, seen)) {
                entries.add(0, List.of(SESSION, number, request.includeOutput() ? Arrays.asList(code, null) : code));
            }
        }
        return entries;
    }

    private static int limit(HistoryRequest request) {
        int limit = request instanceof HistoryRequest.Tail tail
                ? tail.getMaxReturnLength()
                : request instanceof HistoryRequest.Search search ? search.getMaxReturnLength() : 0;
        return limit > 0 ? limit : Integer.MAX_VALUE;
    }

    private static boolean wanted(HistoryRequest request, int number, String code, Set<String> seen) {
        if (request instanceof HistoryRequest.Range range) {
            return (range.getSessionIndex() == 0 || range.getSessionIndex() == SESSION)
                    && number >= range.getStart()
                    && (range.getStop() <= 0 || number < range.getStop());
        }
        if (request instanceof HistoryRequest.Search search) {
            String glob =
                    Pattern.quote(search.getPattern()).replace("*", "\\E.*\\Q").replace("?", "\\E.\\Q");
            return code.matches("(?s)" + glob) && (seen.add(code) || !search.filterUnique());
        }
        return true;
    }
}
