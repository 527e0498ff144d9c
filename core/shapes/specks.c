/* Floods each shape only until it is known to be large enough, so that the list stays short. A
 * later flood in the same shape stops when it meets an earlier one.
 */
#include "shapes/specks.h"

#include "support/memory.h"

enum
{
  OUTSIDE,
  UNSEEN,
  FLOODED,
  KEPT,
};

/* The list starts with one pixel, and has room for the least area and eight more. */
static void
flood (guint8 *states, gint width, gint height, gint least_area, gint32 *list)
{
  gint     count = 1;
  gboolean is_kept = FALSE;

  states[list[0]] = FLOODED;
  for (gint next = 0; next < count && !is_kept; next++)
    {
      gint x = list[next] % width, y = list[next] / width;

      for (gint row = MAX (y - 1, 0); row <= MIN (y + 1, height - 1); row++)
        for (gint column = MAX (x - 1, 0); column <= MIN (x + 1, width - 1); column++)
          {
            gint pixel = row * width + column;

            is_kept |= states[pixel] == KEPT;
            if (states[pixel] != UNSEEN)
              continue;
            states[pixel] = FLOODED;
            list[count++] = pixel;
          }
      is_kept |= count >= least_area;
    }
  for (gint i = 0; i < count; i++)
    states[list[i]] = is_kept ? KEPT : OUTSIDE;
}

gboolean
furlong_drop_specks (guint8 *inside, gint width, gint height, gint least_area, GError **error)
{
  if (least_area <= 1)
    return TRUE;

  gint               size = width * height;
  g_autofree gint32 *list = furlong_new (gint32, (gssize) MIN (least_area, size) + 8, error);

  if (!list)
    return FALSE;
  for (gint pixel = 0; pixel < size; pixel++)
    if (inside[pixel] == UNSEEN)
      {
        list[0] = pixel;
        flood (inside, width, height, least_area, list);
      }
  for (gint pixel = 0; pixel < size; pixel++)
    inside[pixel] = inside[pixel] == KEPT;
  return TRUE;
}
