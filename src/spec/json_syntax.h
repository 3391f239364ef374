/* cJSON fails alike on broken JSON and for want of memory, and errno cannot tell them apart: a
 * malloc that succeeds may set it. This check of the syntax, which allocates nothing, can. */
#ifndef CT_JSON_SYNTAX_H
#define CT_JSON_SYNTAX_H

/* The first byte of `text` that cJSON's grammar does not allow, or NULL if there is none. It
 * recurses as deep as the text is nested, so the caller bounds that first. */
const char *ct_json_syntax_fault(const char *text);

#endif
