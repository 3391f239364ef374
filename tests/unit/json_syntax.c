/* A text that cJSON refuses and our check passes would be reported as a lack of memory. */
#include "spec/json_syntax.h"

#include <cjson/cJSON.h>

#include "runner/runner.h"
#include "support/chance.h"

static const char *chance_token(uint64_t *state)
{
    return CHANCE_OF(state, "{", "}", "[", "]", ",", ":", "\"", "\"a\"", "\"a\":", " ", "\n",
                     "\x01", "0", "17", "-", "+", ".", "e", "E", "null", "true", "fals", "\\",
                     "\\n", "\\\"", "\\x", "\\u00e9", "\\ud83d", "\\ude00", "\xc3\xa9", "x");
}

static void chance_value(uint64_t *state, struct ct_buffer *text, int depth)
{
    int kind = chance_below(state, depth > 0 ? 4 : 2);
    if (kind < 2) {
        ct_buffer_text(text, kind ? "\"" : CHANCE_OF(state, "1", "-", "-2.5", "3e", "false", ""));
        for (int i = chance_below(state, 3); i > 0; i--)
            ct_buffer_text(text, chance_token(state));
        ct_buffer_text(text, kind ? "\"" : "");
        return;
    }
    ct_buffer_text(text, kind == 2 ? "[" : "{");
    for (int i = chance_below(state, 3); i > 0; i--) {
        ct_buffer_text(text, kind == 2 ? "" : "\"k\" :");
        chance_value(state, text, depth - 1);
        ct_buffer_text(text, i > 1 ? "," : "");
    }
    ct_buffer_text(text, chance_below(state, 9) ? "" : chance_token(state));
    ct_buffer_text(text, kind == 2 ? "]" : "}");
}

TEST(the_check_passes_exactly_what_cjson_parses)
{
    enum { ROUNDS = 200000 };
    uint64_t state = 1;
    int sound = 0;
    for (int i = 0; i < ROUNDS; i++) {
        struct ct_buffer text = {0};
        chance_value(&state, &text, 3);
        cJSON *root = cJSON_ParseWithOpts(ct_buffer_string(&text), NULL, true);
        if (!root == !ct_json_syntax_fault(ct_buffer_string(&text)))
            ck_abort_msg("cJSON %s: %s", root ? "takes" : "refuses", ct_buffer_string(&text));
        sound += root != NULL;
        cJSON_Delete(root);
        ct_buffer_free(&text);
    }
    ck_assert(sound > ROUNDS / 4 && sound < 3 * ROUNDS / 4);
}

TEST(the_fault_is_the_first_byte_that_cannot_be_json)
{
    ck_assert_str_eq(ct_json_syntax_fault("{\"size\":}"), "}");
    ck_assert_str_eq(ct_json_syntax_fault("{size:1}"), "size:1}");
    ck_assert_str_eq(ct_json_syntax_fault("{\"a\":\"\\ud83d!\"}"), "\\ud83d!\"}");
    ck_assert_str_eq(ct_json_syntax_fault("{\"a\":\"open"), "");
}
