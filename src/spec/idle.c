#include "spec/idle.h"

#include <string.h>

#include "spec/defaults.h"
#include "spec/values.h"

static bool is(const struct ct_param *param, const char *name)
{
    return strcmp(param->name, name) == 0;
}

static bool is_given(uint64_t given, const char *name)
{
    return (given & ct_param_bit(ct_param_find(name))) != 0;
}

/* The reasons that no row's condition can state. */
static const char *special_reason(const struct ct_param *param, const struct celltex_spec *shown,
                                  uint64_t given)
{
    if ((is(param, "points") || is(param, "sites")) && shown->cell > 0 && is_given(given, "cell"))
        return "No effect while cell is set.";
    if (is(param, "site_units") && !is_given(given, "sites"))
        return "No effect while sites is empty.";
    if (is(param, "site_units") && shown->cell > 0)
        return "No effect while cell is set.";
    if (is(param, "background") && ct_spec_covers(shown))
        return "No effect while the picture is opaque and has no fade.";
    if (is(param, "motion") && (shown->time == 0 || shown->time == 1) && shown->frames == 1)
        return "No effect without frames or time.";
    /* Never both this and the last, so that a form always has one of the two to change. */
    if (is(param, "time") && shown->motion == 0 && shown->time > 0 && shown->time < 1)
        return "No effect while motion is 0.";
    if (is(param, "stroke") && shown->stroke.given && shown->stroke_width == 0 &&
        shown->radius == 0)
        return "No effect while stroke_width and radius are 0.";
    return NULL;
}

static const char *describe(const struct ct_condition *condition, struct ct_buffer *work)
{
    work->size = 0;
    ct_buffer_printf(work, "No effect %s %s is ", condition->unless ? "while" : "unless",
                     condition->name);
    for (const char *const *value = condition->values; *value; value++)
        ct_buffer_printf(work, "%s%s", value == condition->values ? "" : " or ",
                         **value ? *value : "empty");
    ct_buffer_text(work, ".");
    return ct_buffer_string(work);
}

/* A parameter without effect falls back to its default. If that fails another's condition, the
 * other has no effect either, and for the same reason: `radius` needs `stroke`, which needs a map
 * with colours. */
const char *ct_idle_reason(const struct ct_param *param, const struct celltex_spec *shown,
                           uint64_t given, struct ct_buffer *work)
{
    const struct ct_condition *applies = &param->applies;
    for (uint64_t seen = ct_param_bit(param); applies->name;) {
        const struct ct_param *other = ct_param_find(applies->name);
        /* A preset's sites give way to points and layout. */
        if ((seen & ct_param_bit(other)) || (is(other, "sites") && !is_given(given, "sites")))
            break;
        if (!ct_condition_holds(applies, shown, work))
            return describe(applies, work);
        if (ct_condition_holds(applies, ct_spec_defaults(), work))
            break;
        seen |= ct_param_bit(other);
        applies = &other->applies;
    }
    return special_reason(param, shown, given);
}
