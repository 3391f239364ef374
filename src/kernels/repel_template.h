/* The kernel of `layout=even` on the endless plane. Part of kernels/kernels_template.h. */

/* Two points nearer than SPACING cells move apart by the share PUSH of the lack. */
#define SPACING 1.12F
#define PUSH 0.46F

/* A point of each of a vector's buckets. */
struct crowd_point {
    vf x, y;
};

CT_INLINE struct crowd_point crowd_point_at(const struct ct_crowds *crowds, ptrdiff_t at, int point)
{
    at += point * crowds->plane_size;
    return (struct crowd_point){v_load(crowds->x + at), v_load(crowds->y + at)};
}

CT_INLINE struct crowd_point pushed(const struct ct_crowds *crowds, ptrdiff_t at, int point)
{
    struct crowd_point own = crowd_point_at(crowds, at, point);
    struct crowd_point push = {v_set(0), v_set(0)};
    for (int down = -1; down <= 1; down++) {
        for (int across = -1; across <= 1; across++) {
            for (int i = 0; i < CT_CROWD; i++) {
                struct crowd_point other =
                    crowd_point_at(crowds, at + down * crowds->columns + across, i);
                vf dx = own.x - (other.x + 2 * (float)across);
                vf dy = own.y - (other.y + 2 * (float)down);
                vf lack = SPACING / v_sqrt(dx * dx + dy * dy + 1e-12F) - 1.0F;
                lack += v_abs(lack); /* twice the positive part */
                push.x += dx * lack;
                push.y += dy * lack;
            }
        }
    }
    return (struct crowd_point){own.x + push.x * (PUSH / 2), own.y + push.y * (PUSH / 2)};
}

static void repel(const struct ct_crowds *from, const struct ct_crowds *to, ptrdiff_t first,
                  ptrdiff_t count)
{
    for (ptrdiff_t at = first; at < first + count; at += LANES) {
        for (int point = 0; point < CT_CROWD; point++) {
            struct crowd_point moved = pushed(from, at, point);
            v_store(to->x + at + point * to->plane_size, moved.x);
            v_store(to->y + at + point * to->plane_size, moved.y);
        }
    }
}
