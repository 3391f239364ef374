/* Memory that a pool keeps from one render must not show in the next. */
#include <stdlib.h>
#include <string.h>

#include "runner/runner.h"
#include "support/textures.h"

TEST(a_render_after_others_equals_one_on_a_new_pool)
{
    /* Each keeps planes of another shape, in the pool's one spare buffer. */
    static const char *const queries[] = {"size=401x390&mode=edge&map=relief&tile=1",
                                          "size=200x190&mode=ratio&warp=0.5&tint=0.5&stroke=fff",
                                          "size=333x500&mode=difference&map=normal"};
    struct celltex_pool *pool = NULL;
    struct celltex_error error;
    ck_assert(celltex_pool_create(2, &pool, &error) == CELLTEX_OK);
    for (size_t i = 0; i < CT_COUNT(queries); i++) {
        struct celltex_spec *spec = spec_of("%s", queries[i]);
        struct ct_buffer alone = render_file(queries[i], 1);
        void *bytes = NULL;
        size_t size = 0;
        ck_assert(celltex_render_memory(pool, spec, &bytes, &size, &error) == CELLTEX_OK);
        ck_assert_msg(size == alone.size && memcmp(bytes, alone.data, size) == 0, "%s", queries[i]);
        free(bytes);
        ct_buffer_free(&alone);
        celltex_spec_destroy(spec);
    }
    celltex_pool_destroy(pool);
}
