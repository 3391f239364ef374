#include "base/buffer.h"

#include <stdarg.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>

#include "base/meter.h"
#include "base/number.h"

enum { FIRST_CAPACITY = 128 };

bool ct_buffer_reserve(struct ct_buffer *buffer, size_t extra)
{
    if (buffer->failed)
        return false;
    size_t needed = buffer->size + extra + 1;
    if (buffer->data && needed <= buffer->capacity)
        return true;
    size_t capacity = CT_MAX(needed, CT_MAX(buffer->capacity * 2, (size_t)FIRST_CAPACITY));
    bool charged = ct_charge(capacity - buffer->capacity);
    char *data = charged ? realloc(buffer->data, capacity) : NULL;
    if (!data) {
        ct_refund(charged ? capacity - buffer->capacity : 0);
        buffer->failed = true;
        return false;
    }
    data[buffer->size] = '\0';
    buffer->data = data;
    buffer->capacity = capacity;
    return true;
}

void ct_buffer_append(struct ct_buffer *buffer, const void *bytes, size_t size)
{
    if (!ct_buffer_reserve(buffer, size) || size == 0)
        return;
    memcpy(buffer->data + buffer->size, bytes, size);
    buffer->size += size;
    buffer->data[buffer->size] = '\0';
}

void ct_buffer_text(struct ct_buffer *buffer, const char *text)
{
    ct_buffer_append(buffer, text, strlen(text));
}

void ct_buffer_printf(struct ct_buffer *buffer, const char *format, ...)
{
    va_list args;
    va_start(args, format);
    int length = vsnprintf(NULL, 0, format, args);
    va_end(args);
    buffer->failed |= length < 0;
    if (!ct_buffer_reserve(buffer, (size_t)length))
        return;
    va_start(args, format);
    vsnprintf(buffer->data + buffer->size, (size_t)length + 1, format, args);
    va_end(args);
    buffer->size += (size_t)length;
}

void ct_buffer_number(struct ct_buffer *buffer, double value)
{
    ct_buffer_text(buffer, ct_number_format(value).text);
}

const char *ct_buffer_string(const struct ct_buffer *buffer)
{
    return buffer->data ? buffer->data : "";
}

void ct_buffer_free(struct ct_buffer *buffer)
{
    ct_refund(buffer->capacity);
    free(buffer->data);
    *buffer = (struct ct_buffer){0};
}
