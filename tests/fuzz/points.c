/* The reader of point files. Whatever it accepts must also survive being saved as another table. */
#include <stdlib.h>
#include <string.h>

#include "base/number.h"
#include "fuzz/exercise.h"
#include "spec/reader.h"

/* Large enough that most numbers are in range. */
#define IN_PIXELS "site_units=px&size=8192"

static struct celltex_spec *read_points(const void *bytes, size_t size, struct celltex_error *error)
{
    struct celltex_spec *spec = NULL;
    struct ct_reader reader;
    ct_reader_begin(&reader, error);
    ct_reader_sites_file(&reader, bytes, size);
    ct_reader_query(&reader, IN_PIXELS);
    ct_reader_finish(&reader, &spec);
    return spec;
}

int LLVMFuzzerTestOneInput(const uint8_t *data, size_t size)
{
    struct celltex_error error;
    struct celltex_spec *spec = read_points(data, size, &error);
    if (!spec) {
        check_refusal(&error);
        return 0;
    }
    struct ct_buffer table = {0};
    ct_buffer_text(&table, "y;x\r\n");
    for (const double *uv = spec->sites.uv; uv < spec->sites.uv + 2 * spec->sites.count; uv += 2)
        ct_buffer_printf(&table, "%s;%s\r\n", ct_number_format(uv[1] * 8192).text,
                         ct_number_format(uv[0] * 8192).text);
    struct celltex_spec *again = read_points(table.data, table.size, &error);
    HOLDS(again && strcmp(again->canonical, spec->canonical) == 0);
    celltex_spec_destroy(again);
    celltex_spec_destroy(spec);
    ct_buffer_free(&table);
    return 0;
}
