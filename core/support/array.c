#include "support/array.h"

#include "support/memory.h"

/* GLib gives an array a number of bytes that is a power of two. */
static guint64
count_bytes (guint64 count, guint item_size)
{
  guint64 bytes = count * item_size;

  return bytes <= 1 ? bytes : G_GUINT64_CONSTANT (2) << (63 - __builtin_clzll (bytes - 1));
}

gboolean
furlong_array_check_room (GArray *array, gssize count, GError **error)
{
  guint   item_size = g_array_get_element_size (array);
  guint64 length = array->len + (guint64) count, bytes = count_bytes (length, item_size);

  if (bytes == count_bytes (array->len, item_size))
    return TRUE;
  if (length > G_MAXINT || bytes > G_MAXSSIZE)
    return furlong_fail_memory ((gdouble) bytes, error);

  /* A block that is never written to costs next to nothing. */
  g_autofree guint8 *trial = furlong_new (guint8, (gssize) bytes, error);

  return trial != NULL;
}
