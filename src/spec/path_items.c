/* What follows "/texture/" in a path: parameters between "&" or "/", a bare size or preset, and the
 * spellings of placeholder services, such as "seed/abc/600/400@2x". */
#include <stdio.h>
#include <stdlib.h>
#include <string.h>

#include "base/text.h"
#include "spec/presets.h"
#include "spec/reader.h"

/* The presets and parameters of 1.1.0, where a bare "seed" meant the default. "seed/lava/600" got a
 * picture then, and keeps it. Add no word: that would change the picture of a path with that seed.
 */
static const char released_words[] =
    "lava stone-path water-caustics stained-glass honeycomb scales spider-web cracked-earth "
    "giraffe leather tissue mosaic hull hammered-copper porcelain obsidian mesh hexagons pebbles "
    "facets bubbles origami wash dots ripples glow flagstone cobbles lakebed magma crocodile "
    "terrazzo marble ice glaze preset seed size width height dpr tile points cell x y layout "
    "jitter sites mode metric stretch smooth warp octaves gain combine color contrast opacity "
    "colors invert tint levels bias stroke stroke_width radius map strength normal grain vary "
    "shadow gloss light frames duration motion time samples dither format quality depth compress "
    "w h colour colours fm q ";

/* Cuts the next item off *rest at "&", or at a "/" that is not within a colour's brackets. */
static char *split_item(char **rest)
{
    char *item = *rest;
    char *end = item;
    for (int depth = 0; *end != '\0' && *end != '&' && (*end != '/' || depth > 0); end++)
        depth += (*end == '(') - (*end == ')');
    *rest = *end != '\0' ? end + 1 : NULL;
    *end = '\0';
    return item;
}

static void read_item(struct ct_reader *reader, char *item)
{
    bool bare = !strchr(item, '=');
    if (bare && *item >= '0' && *item <= '9')
        ct_reader_value(reader, ct_param_find("size"), item);
    else if (bare && ct_preset_find(item))
        ct_reader_value(reader, ct_param_find("preset"), item);
    else
        ct_reader_query(reader, item);
}

/* Some consumers encode the whole path, "=" and "&" too. */
static char *decoded(char *item)
{
    if (!strchr(item, '=') && !strstr(item, "%00"))
        ct_text_percent_decode(item);
    return item;
}

bool ct_reader_path_is_plain(struct ct_reader *reader, const char *items)
{
    struct celltex_error error = {0};
    struct ct_reader trial = *reader;
    trial.error = &error;
    trial.values.sites = (struct ct_sites){0};
    trial.given &= ~ct_param_bit(ct_param_find("sites"));
    char *copy = strdup(items);
    for (char *rest = copy; rest && ct_reader_ok(&trial);)
        read_item(&trial, decoded(split_item(&rest)));
    if (!copy || error.status == CELLTEX_NO_MEMORY)
        (void)CT_NO_MEMORY(reader->error);
    free(trial.values.sites.uv);
    free(copy);
    return error.status == CELLTEX_OK;
}

/* Whether the segment that starts `rest` is a seed. `plain` is the verdict on the whole path. */
static bool is_seed(const char *rest, bool plain)
{
    char word[64];
    size_t length = strcspn(rest, "/&");
    if (length == 0 || memchr(rest, '=', length))
        return false;
    snprintf(word, sizeof word, "%.*s", (int)length, rest);
    const char *name = ct_text_trim(decoded(word));
    bool is_newer = ct_param_find(name) || ct_preset_find(name) || ct_text_equal(name, "sig");
    for (const char *at = released_words; is_newer && *at != '\0'; at = strchr(at, ' ') + 1) {
        char released[32];
        snprintf(released, sizeof released, "%.*s", (int)strcspn(at, " "), at);
        is_newer = !ct_text_same_name(name, released);
    }
    return !plain || is_newer;
}

static void read_seed(struct ct_reader *reader, char **rest)
{
    char *word = *rest;
    char *end = word + strcspn(word, "/&");
    *rest = *end != '\0' ? end + 1 : NULL;
    *end = '\0';
    char name[] = "seed";
    ct_reader_pair(reader, name, strlen(name), word, ct_text_percent_decode(word));
}

/* "600", "600/400" or "600x400", each perhaps with "@2x". */
static void read_size(struct ct_reader *reader, char *item, char **rest)
{
    char pair[32];
    size_t digits = *rest ? strspn(*rest, CT_DIGITS) : 0;
    if (digits > 0 && ct_text_consists_of(item, CT_DIGITS) && strlen(item) + digits < 16 &&
        (strchr("/&@", (*rest)[digits]) || ct_text_after(*rest + digits, "%40"))) {
        char *second = decoded(split_item(rest));
        snprintf(pair, sizeof pair, "%sx%.*s", item, (int)digits, second);
        ct_reader_value(reader, ct_param_find("size"), pair);
        item = second + digits;
    }
    char *ratio = item;
    ct_reader_value(reader, ct_param_find("size"), ct_text_split(&ratio, '@'));
    if (ratio)
        ct_reader_value(reader, ct_param_find("dpr"), ratio);
}

void ct_reader_path_items(struct ct_reader *reader, char *items)
{
    bool plain = ct_reader_ok(reader) && strcasestr(items, "seed/") &&
                 ct_reader_path_is_plain(reader, items);
    while (items && ct_reader_ok(reader)) {
        bool names_seed = ct_text_after(items, "seed/") != NULL;
        char *item = decoded(split_item(&items));
        if (names_seed && items && is_seed(items, plain))
            read_seed(reader, &items);
        else if (*item >= '0' && *item <= '9' && !strchr(item, '='))
            read_size(reader, item, &items);
        else
            read_item(reader, item);
    }
}
