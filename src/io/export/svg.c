#include "io/export/svg.h"

#include <stdarg.h>
#include <stdio.h>
#include <stdlib.h>

#include "base/memory.h"
#include "io/file/escape.h"

static void tooltip_element(Buffer *out, const char *text) {
    buffer_puts(out, "<title>");
    escape_xml(out, text);
    buffer_puts(out, "</title>\n");
}

void svg_open(Buffer *out, double width, double height, const char *title) {
    buffer_printf(out,
                  "<?xml version=\"1.0\" encoding=\"UTF-8\"?>\n"
                  "<svg xmlns=\"http://www.w3.org/2000/svg\" width=\"%.0f\" height=\"%.0f\" "
                  "viewBox=\"0 0 %.0f %.0f\" font-family=\"Helvetica, Arial, sans-serif\" font-size=\"13\" "
                  "fill=\"" SVG_INK "\">\n",
                  width, height, width, height);
    tooltip_element(out, title);
    svg_rect(out, 0, 0, width + 1, height + 1, " fill=\"white\"");
}

void svg_close(Buffer *out) {
    buffer_puts(out, "</svg>\n");
}

const char *svg_colour(int index) {
    /* Okabe and Ito's palette, then colours from Paul Tol's schemes. */
    static const char *const colours[] = {"#0072b2", "#e69f00", "#009e73", "#cc79a7", "#56b4e9", "#d55e00",
                                          "#332288", "#f0e442", "#882255", "#44aa99", "#999933", "#aa4499",
                                          "#ddcc77", "#117733", "#cc6677", "#99ddff", "#ffaabb"};
    return colours[index % COUNT_OF(colours)];
}

bool svg_colour_is_dark(int index) {
    unsigned long rgb = strtoul(svg_colour(index) + 1, NULL, 16);
    return 3 * (rgb >> 16) + 6 * (rgb >> 8 & 0xFF) + (rgb & 0xFF) < 1250;
}

void svg_line(Buffer *out, double x1, double y1, double x2, double y2, const char *colour,
              const char *attributes) {
    buffer_printf(out, "<line x1=\"%.6g\" y1=\"%.6g\" x2=\"%.6g\" y2=\"%.6g\" stroke=\"%s\"%s/>\n", x1, y1,
                  x2, y2, colour, attributes);
}

void svg_rect(Buffer *out, double x, double y, double width, double height, const char *attributes) {
    buffer_printf(out, "<rect x=\"%.6g\" y=\"%.6g\" width=\"%.5g\" height=\"%.5g\"%s/>\n", x, y, width,
                  height, attributes);
}

void svg_text(Buffer *out, double x, double y, SvgAnchor anchor, const char *attributes, const char *format,
              ...) {
    static const char *const anchors[] = {"", " text-anchor=\"middle\"", " text-anchor=\"end\""};
    char text[512];
    va_list arguments;
    va_start(arguments, format);
    vsnprintf(text, sizeof text, format, arguments);
    va_end(arguments);
    buffer_printf(out, "<text x=\"%.6g\" y=\"%.6g\" dy=\"0.35em\"%s%s>", x, y, anchors[anchor], attributes);
    escape_xml(out, text);
    buffer_puts(out, "</text>\n");
}

void svg_begin_group(Buffer *out, const char *colour, const char *tooltip) {
    buffer_printf(out, "<g fill=\"%s\">", colour);
    tooltip_element(out, tooltip);
}

void svg_end_group(Buffer *out) {
    buffer_puts(out, "</g>\n");
}

void svg_axis_break(Buffer *out, double x, double y, bool upright_axis) {
    for (int side = -3; side <= 3; side += 6) {
        if (upright_axis)
            svg_line(out, x - 6, y + side + 2, x + 6, y + side - 2, SVG_INK, "");
        else
            svg_line(out, x + side - 2, y + 6, x + side + 2, y - 6, SVG_INK, "");
    }
}
