#include "field/search/corners.h"

#include <string.h>

#include "field/search/steps.h"
#include "support/memory.h"

typedef enum
{
  UNREACHED,
  REACHED, /* 1, like a seed. */
  PAST_A_CORNER,
} Reach;

static gboolean
has_diagonal_steps (const FurlongMetric *metric)
{
  g_autoptr (GArray) steps = furlong_steps_list (metric);

  for (guint i = 0; i < steps->len; i++)
    if (furlong_point_equal (g_array_index (steps, FurlongPoint, i), (FurlongPoint) { 1, 1 }))
      return TRUE;
  return FALSE;
}

/* Tells whether two free pixels touch only at a corner anywhere. In most pictures none do. */
static gboolean
has_pinch (const FurlongGround *ground)
{
  for (gssize y = 0; y + 1 < ground->height; y++)
    {
      const guint8 *top = ground->blocked + y * ground->width, *bottom = top + ground->width;
      gint          found = 0;

      for (gint x = 0; x + 1 < ground->width; x++)
        found |=
            (!top[x] == !bottom[x + 1]) & (!top[x + 1] == !bottom[x]) & (!top[x] != !top[x + 1]);
      if (found)
        return TRUE;
    }
  return ground->wrap_x || ground->wrap_y;
}

/* Floods outward from the first `length` pixels of `queue`, and returns the queue's new length. */
static gssize
flood (const FurlongGround *ground, Reach mark, guint8 *reach, guint32 *queue, gssize length)
{
  static const FurlongPoint steps[] = { { 1, 0 }, { -1, 0 }, { 0, 1 },  { 0, -1 },
                                        { 1, 1 }, { -1, 1 }, { 1, -1 }, { -1, -1 } };

  for (gssize next = 0; next < length; next++)
    {
      FurlongPoint from = furlong_point_at (queue[next], ground->width);

      for (gint i = 0; i < (mark == PAST_A_CORNER ? 8 : 4); i++)
        {
          FurlongPoint to = { from.x + steps[i].x, from.y + steps[i].y };

          if (to.x < 0 || to.x == ground->width)
            to.x = ground->wrap_x ? furlong_wrap (to.x, ground->width) : from.x;
          if (to.y < 0 || to.y == ground->height)
            to.y = ground->wrap_y ? furlong_wrap (to.y, ground->height) : from.y;

          gssize pixel = furlong_point_index (to, ground->width);

          if (reach[pixel] == UNREACHED && !ground->blocked[pixel])
            {
              reach[pixel] = (guint8) mark;
              queue[length++] = (guint32) pixel;
            }
        }
    }
  return length;
}

gboolean
furlong_count_past_corners (const FurlongGround *ground, const FurlongMetric *metric,
                            const guint8 *seeds, const FurlongPoint *goals, gssize n_goals,
                            gssize *count, GError **error)
{
  *count = 0;
  if (!ground->blocked || ground->cut_corners || !has_diagonal_steps (metric)
      || !has_pinch (ground))
    return TRUE;

  gssize              size = furlong_ground_size (ground), length = 0;
  g_autofree guint8  *reach = furlong_new (guint8, size, error);
  g_autofree guint32 *queue = reach ? furlong_new (guint32, size, error) : NULL;

  if (!queue)
    return FALSE;
  memcpy (reach, seeds, (gsize) size);
  for (gssize i = 0; i < size; i++)
    if (seeds[i])
      queue[length++] = (guint32) i;
  length = flood (ground, REACHED, reach, queue, length);

  gssize gained = flood (ground, PAST_A_CORNER, reach, queue, length) - length;

  *count = goals ? 0 : gained;
  for (gssize i = 0; goals && i < n_goals; i++)
    *count += reach[furlong_point_index (goals[i], ground->width)] == PAST_A_CORNER;
  return TRUE;
}
