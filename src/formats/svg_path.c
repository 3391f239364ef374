#include "formats/svg_path.h"

#include <math.h>
#include <stdlib.h>
#include <string.h>

#include "base/exact.h"

static int64_t parts_of(const struct ct_pen *pen, double pixels)
{
    return (int64_t)floor(pixels * (double)pen->per_pixel + 0.5);
}

/* Writes backwards from `end`, and returns the start. */
static char *print_digits(int64_t value, char *end)
{
    do
        *--end = (char)('0' + value % 10);
    while ((value /= 10) > 0);
    return end;
}

void ct_pen_text(struct ct_pen *pen, const char *words)
{
    ct_buffer_text(&pen->text, words);
}

void ct_pen_named(struct ct_pen *pen, const char *words)
{
    for (const char *at; (at = strchr(words, '@')) != NULL; words = at + 1) {
        ct_buffer_append(&pen->text, words, (size_t)(at - words));
        ct_pen_text(pen, pen->name);
    }
    ct_pen_text(pen, words);
}

/* As in "-.5": no zero that can be left out. */
void ct_pen_decimal(struct ct_pen *pen, double value, int decimals)
{
    int64_t left = (int64_t)floor(fabs(value) * ct_power(10, decimals) + 0.5);
    char text[48];
    char *const end = text + sizeof text;
    char *start = end;
    bool negative = value < 0 && left > 0;
    for (; decimals > 0; decimals--, left /= 10) {
        if (left % 10 != 0 || start < end)
            *--start = (char)('0' + left % 10);
    }
    if (start < end)
        *--start = '.';
    if (left > 0 || start == end)
        start = print_digits(left, start);
    if (negative)
        *--start = '-';
    ct_buffer_append(&pen->text, start, (size_t)(end - start));
}

static void open_attribute(struct ct_pen *pen, const char *name)
{
    ct_pen_text(pen, " ");
    ct_pen_text(pen, name);
    ct_pen_text(pen, "=\"");
}

void ct_pen_number(struct ct_pen *pen, const char *name, double value, int decimals)
{
    open_attribute(pen, name);
    ct_pen_decimal(pen, value, decimals);
    ct_pen_text(pen, "\"");
}

void ct_pen_length(struct ct_pen *pen, const char *name, double pixels)
{
    ct_pen_number(pen, name, pixels * (double)pen->per_pixel, pixels < 10 ? 1 : 0);
}

void ct_pen_color(struct ct_pen *pen, const char *name, uint32_t rgba)
{
    bool is_short = (rgba >> 4 & 0x0f0f0f00) == (rgba & 0x0f0f0f00);
    char text[8] = "#";
    size_t size = 1;
    for (int shift = 28; shift >= 8; shift -= is_short ? 8 : 4)
        text[size++] = "0123456789abcdef"[rgba >> shift & 15];
    text[size++] = '"';
    open_attribute(pen, name);
    ct_buffer_append(&pen->text, text, size);
}

void ct_pen_opacity(struct ct_pen *pen, const char *name, double opacity)
{
    if (opacity < 1)
        ct_pen_number(pen, name, opacity, 3);
}

static void append_number(struct ct_pen *pen, int64_t parts)
{
    char text[24];
    char *start = print_digits(llabs(parts), text + sizeof text);
    int before = pen->text.size > 0 ? (unsigned char)pen->text.data[pen->text.size - 1] : 'M';
    if (parts < 0 || (before >= '0' && before <= '9'))
        *--start = parts < 0 ? '-' : ' ';
    ct_buffer_append(&pen->text, start, (size_t)(text + sizeof text - start));
}

void ct_pen_frame(struct ct_pen *pen, int width, int height)
{
    long long part = pen->per_pixel;
    ct_buffer_printf(&pen->text, "M-%lld-%lldh%lldv%lldH-%lldz", part, part, (width + 2) * part,
                     (height + 2) * part, part);
}

static void move_to(struct ct_pen *pen, double x, double y)
{
    pen->x = parts_of(pen, x);
    pen->y = parts_of(pen, y);
    ct_buffer_text(&pen->text, "M");
    append_number(pen, pen->x);
    append_number(pen, pen->y);
}

/* Appends `command` and the step to a spot, unless the pen is there. Returns whether it moved. */
static bool step_to(struct ct_pen *pen, const char *command, double radius, double x, double y)
{
    int64_t dx = parts_of(pen, x) - pen->x;
    int64_t dy = parts_of(pen, y) - pen->y;
    if (dx == 0 && dy == 0)
        return false;
    bool absolute = *command == '\0' && pen->absolute;
    if (*command != '\0')
        ct_buffer_text(&pen->text, command);
    if (radius > 0) {
        append_number(pen, parts_of(pen, radius));
        append_number(pen, parts_of(pen, radius));
        ct_buffer_text(&pen->text, " 0 0 1");
    }
    pen->x += dx;
    pen->y += dy;
    append_number(pen, absolute ? pen->x : dx);
    append_number(pen, absolute ? pen->y : dy);
    return true;
}

/* `count` corners from `first` on, going round. */
static void trace(struct ct_pen *pen, const struct ct_polygon *polygon, size_t first, size_t count,
                  double x, double y)
{
    move_to(pen, x + polygon->corners[first].x, y + polygon->corners[first].y);
    bool moved = false;
    for (size_t i = first + 1; i < first + count; i++) {
        const struct ct_corner *corner = &polygon->corners[i % polygon->count];
        moved |= step_to(pen, moved || pen->absolute ? "" : "l", 0, x + corner->x, y + corner->y);
    }
    /* With round caps, this draws a dot. */
    if (!moved)
        ct_buffer_text(&pen->text, "h0");
}

void ct_pen_polygon(struct ct_pen *pen, const struct ct_polygon *polygon, bool closed, double x,
                    double y)
{
    trace(pen, polygon, 0, polygon->count, x, y);
    if (closed)
        ct_buffer_text(&pen->text, "z");
}

void ct_pen_rounded(struct ct_pen *pen, const struct ct_polygon *polygon, double radius, double x,
                    double y)
{
    if (parts_of(pen, radius) == 0) {
        ct_pen_polygon(pen, polygon, false, x, y);
        return;
    }
    const struct ct_corner *corners = polygon->corners;
    move_to(pen, x + corners->x + radius * corners->normal_x,
            y + corners->y + radius * corners->normal_y);
    for (size_t i = 0; i < polygon->count; i++) {
        const struct ct_corner *side = &corners[i];
        const struct ct_corner *next = &corners[(i + 1) % polygon->count];
        step_to(pen, "l", 0, x + next->x + radius * side->normal_x,
                y + next->y + radius * side->normal_y);
        /* Rounding its ends would bend an arc of nearly half a circle, so that is drawn in two. */
        double half_x = side->normal_y - next->normal_y;
        double half_y = next->normal_x - side->normal_x;
        double length = sqrt(half_x * half_x + half_y * half_y);
        if (length > 1.5)
            step_to(pen, "a", radius, x + next->x - radius * half_x / length,
                    y + next->y - radius * half_y / length);
        step_to(pen, "a", radius, x + next->x + radius * next->normal_x,
                y + next->y + radius * next->normal_y);
    }
    ct_buffer_text(&pen->text, "z");
}

static bool is_lower(const struct ct_polygon *polygon, size_t i)
{
    const struct ct_corner *side = &polygon->corners[i % polygon->count];
    return side->normal_y > 0 || (side->normal_y == 0 && side->normal_x > 0);
}

void ct_pen_lower_sides(struct ct_pen *pen, const struct ct_polygon *polygon, double x, double y)
{
    for (size_t first = 0; first < polygon->count; first++) {
        if (!is_lower(polygon, first) || is_lower(polygon, first + polygon->count - 1))
            continue;
        size_t sides = 1;
        while (is_lower(polygon, first + sides))
            sides++;
        trace(pen, polygon, first, sides + 1, x, y);
    }
}
