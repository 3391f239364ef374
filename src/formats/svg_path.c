#include "formats/svg_path.h"

#include <math.h>
#include <stdlib.h>
#include <string.h>

static int64_t parts_of(const struct ct_pen *pen, double pixels)
{
    return (int64_t)floor(pixels * (double)pen->per_pixel + 0.5);
}

/* As in "-.5": no zero that can be left out. */
static void append_parts(struct ct_pen *pen, int64_t parts)
{
    char text[32];
    char *start = text + sizeof text;
    int64_t left = llabs(parts);
    for (int64_t place = 1; place < pen->per_pixel; place *= 10, left /= 10) {
        if (left % 10 != 0 || start < text + sizeof text)
            *--start = (char)('0' + left % 10);
    }
    if (start < text + sizeof text)
        *--start = '.';
    for (; left > 0 || start == text + sizeof text; left /= 10)
        *--start = (char)('0' + left % 10);
    if (parts < 0)
        *--start = '-';
    ct_buffer_append(&pen->text, start, (size_t)(text + sizeof text - start));
}

void ct_pen_length(struct ct_pen *pen, double pixels)
{
    append_parts(pen, parts_of(pen, pixels));
}

static void append_number(struct ct_pen *pen, int64_t parts)
{
    const struct ct_buffer *text = &pen->text;
    bool after_digit = text->size > 0 && strchr("0123456789", text->data[text->size - 1]);
    if (after_digit && parts >= 0)
        ct_buffer_text(&pen->text, " ");
    append_parts(pen, parts);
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
    ct_buffer_text(&pen->text, command);
    if (radius > 0) {
        append_number(pen, parts_of(pen, radius));
        append_number(pen, parts_of(pen, radius));
        ct_buffer_text(&pen->text, " 0 0 1");
    }
    append_number(pen, dx);
    append_number(pen, dy);
    pen->x += dx;
    pen->y += dy;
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
        moved |= step_to(pen, moved ? "" : "l", 0, x + corner->x, y + corner->y);
    }
    /* With round caps, this draws a dot. */
    ct_buffer_text(&pen->text, moved ? "" : "h0");
}

void ct_pen_polygon(struct ct_pen *pen, const struct ct_polygon *polygon, double x, double y)
{
    trace(pen, polygon, 0, polygon->count, x, y);
    ct_buffer_text(&pen->text, "z");
}

void ct_pen_rounded(struct ct_pen *pen, const struct ct_polygon *polygon, double radius, double x,
                    double y)
{
    if (parts_of(pen, radius) == 0) {
        ct_pen_polygon(pen, polygon, x, y);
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
