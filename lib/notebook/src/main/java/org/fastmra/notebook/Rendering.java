package org.fastmra.notebook;

import java.util.Optional;
import org.jspecify.annotations.Nullable;

/** All that a front end needs to show a value: always plain text, and perhaps HTML or a picture. Immutable. */
public final class Rendering {
    private final String text;
    private final @Nullable String html;
    private final byte @Nullable [] png;
    private final int width;
    private final int height;

    private Rendering(String text, @Nullable String html, byte @Nullable [] png, int width, int height) {
        this.text = text;
        this.html = html;
        this.png = png;
        this.width = width;
        this.height = height;
    }

    static Rendering ofHtml(String text, String html) {
        return new Rendering(text, html, null, 0, 0);
    }

    /** Returns this with HTML, which a front end shows in place of the picture if it can. */
    Rendering withHtml(String fragment) {
        return new Rendering(text, fragment, png, width, height);
    }

    static Rendering ofPng(String text, byte[] png, int width, int height) {
        return new Rendering(text, null, png, width, height);
    }

    /** Returns the form for a terminal. */
    public String text() {
        return text;
    }

    /** Returns an HTML fragment in which all of the value's text is escaped. It loads nothing, and only a {@link SurfaceView} has a script. */
    public Optional<String> html() {
        return Optional.ofNullable(html);
    }

    /** Returns a copy of the picture. It may have more pixels than its display size, to be sharp on a dense screen. */
    public Optional<byte[]> png() {
        return Optional.ofNullable(png).map(byte[]::clone);
    }

    /** Returns the width at which to show the picture, in CSS pixels; 0 if there is none. */
    public int width() {
        return width;
    }

    /** Returns the height at which to show the picture, in CSS pixels; 0 if there is none. */
    public int height() {
        return height;
    }

    @Override
    public String toString() {
        return text;
    }
}
