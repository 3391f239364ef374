/* The room that arrays need so that any instruction set can read and write whole vectors. */
#ifndef CT_LANES_H
#define CT_LANES_H

enum {
    CT_MAX_LANES = 16,   /* of the widest vector */
    CT_BYTE_VECTORS = 4, /* vectors that are packed into bytes together */
    CT_MAX_GROUP = CT_BYTE_VECTORS * CT_MAX_LANES
};

#endif
