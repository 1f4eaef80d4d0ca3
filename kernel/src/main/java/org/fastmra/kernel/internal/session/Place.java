package org.fastmra.kernel.internal.session;

/** A position in a cell or a script, whose {@code name} is what a message calls it. */
record Place(String name, String text, int offset) {
    Place plus(long characters) {
        return new Place(name, text, (int) Math.min(text.length(), offset + Math.max(0, characters)));
    }

    /** Returns the start of the line that is {@code lines} further down. */
    Place down(int lines) {
        int start = lineStart();
        for (int i = 0; i < lines && text.indexOf('\n', start) >= 0; i++) {
            start = text.indexOf('\n', start) + 1;
        }
        return new Place(name, text, start);
    }

    /** Returns the first position from here that is in neither white space nor a comment. */
    Place skipBlank() {
        int at = offset;
        while (at < text.length()) {
            if (Character.isWhitespace(text.charAt(at))) {
                at++;
            } else if (text.startsWith("//", at)) {
                at = new Place(name, text, at).lineEnd();
            } else if (text.startsWith("/*", at) && text.indexOf("*/", at + 2) >= 0) {
                at = text.indexOf("*/", at + 2) + 2;
            } else {
                break;
            }
        }
        return new Place(name, text, at);
    }

    boolean isEnd() {
        return offset == text.length();
    }

    String rest() {
        return text.substring(offset);
    }

    String restOfLine() {
        return text.substring(offset, lineEnd());
    }

    String line() {
        return text.substring(lineStart(), lineEnd()).stripTrailing();
    }

    /** Counts from 1. */
    int column() {
        return offset - lineStart() + 1;
    }

    private int lineStart() {
        return text.lastIndexOf('\n', offset - 1) + 1;
    }

    private int lineEnd() {
        int end = text.indexOf('\n', offset);
        return end < 0 ? text.length() : end;
    }

    @Override
    public String toString() {
        return name + ", line "
                + (1 + text.chars().limit(offset).filter(c -> c == '\n').count());
    }
}
