#include "simplify/sort.h"

#include <string.h>

#include "support/memory.h"

gboolean
furlong_sort_keyed (guint64 *items, gssize count, GError **error)
{
  g_autofree guint64 *spare = furlong_new0 (guint64, count, error);
  guint64            *from = items, *to = spare, varying = 0;

  if (!spare)
    return FALSE;
  for (gssize i = 0; i < count; i++)
    varying |= items[i] ^ items[0];
  /* A radix sort, from the lowest byte up. It skips bytes in which all keys agree. */
  for (gint shift = 32; shift < 64; shift += 8)
    {
      gssize starts[257] = { 0 };

      if ((varying >> shift & 255) == 0)
        continue;
      for (gssize i = 0; i < count; i++)
        starts[(from[i] >> shift & 255) + 1]++;
      for (gint digit = 0; digit < 256; digit++)
        starts[digit + 1] += starts[digit];
      for (gssize i = 0; i < count; i++)
        to[starts[from[i] >> shift & 255]++] = from[i];
      from = to;
      to = from == spare ? items : spare;
    }
  if (from == spare)
    memcpy (items, spare, (gsize) count * sizeof *items);
  return TRUE;
}
