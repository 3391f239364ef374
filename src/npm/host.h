/* Between the WebAssembly module and lib/core/core.js, which runs it. */
#ifndef CT_HOST_H
#define CT_HOST_H

#include "spec/json.h"
#include "spec/spec.h"

#define CT_IMPORT(name) __attribute__((import_module("host"), import_name(#name)))
/* Starts the definition of a function that JavaScript calls as `name`. */
#define CT_EXPORT(type, name, ...)                                          \
    __attribute__((export_name(#name))) type ct_export_##name(__VA_ARGS__); \
    type ct_export_##name(__VA_ARGS__)

/* A call's results are named facts. JavaScript copies the text at once. */
CT_IMPORT(text) void ct_host_text(const char *name, const char *text);
CT_IMPORT(number) void ct_host_number(const char *name, double number);
/* The next piece of a render. */
CT_IMPORT(write) void ct_host_write(const void *bytes, size_t size);
/* Parses sound JSON, by calls of the export `json_add`. */
CT_IMPORT(parse) void ct_host_parse(const char *text);
/* For libc_wasm.c. */
CT_IMPORT(power) double ct_host_power(double base, double exponent);
CT_IMPORT(numeral) double ct_host_numeral(const char *text);

/* Reports the error, if `status` is one, and returns `status`. */
static inline enum celltex_status ct_host_report(enum celltex_status status,
                                                 const struct celltex_error *error)
{
    if (status != CELLTEX_OK) {
        ct_host_text("parameter", error->parameter);
        ct_host_text("detail", error->detail);
    }
    return status;
}

/* Reports what JavaScript's encoders need to know before the first piece. */
void ct_codecs_describe(const struct celltex_spec *spec);

#endif
