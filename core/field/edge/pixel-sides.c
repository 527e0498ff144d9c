/* With unequal pixels, the nearest center on the other side need not belong to the nearest edge.
 * The nearest point of an edge is always a pixel's corner or the middle of its side, so this
 * measures on a grid twice as fine, which holds all of those:
 *
 *     + + + + +
 *     + o + o +    o  the center of pixel (x, y), at (2x + 1, 2y + 1)
 *     + + + + +    +  a seed, if it touches both a seed pixel and another
 */
#include "field/edge/pixel-sides.h"

#include "field/compute/compute.h"
#include "support/memory.h"
#include "support/parallel.h"

typedef enum
{
  TOUCHES_SEED = 1 << 0,
  TOUCHES_OTHER = 1 << 1,
  TOUCHES_OBSTACLE = 1 << 2,
} Touch;

typedef struct
{
  const FurlongFieldJob *job;
  gint                   width;
  guint8                *seeds, *blocked;
} FineGrid;

static guint
classify (const FurlongFieldJob *job, gint x, gint y)
{
  const FurlongGround *ground = &job->ground;

  x = ground->wrap_x ? furlong_wrap (x, ground->width) : x;
  y = ground->wrap_y ? furlong_wrap (y, ground->height) : y;
  if (x < 0 || x >= ground->width || y < 0 || y >= ground->height)
    return job->border_is_seed ? TOUCHES_SEED : 0;

  gssize pixel = (gssize) y * ground->width + x;

  if (ground->blocked && ground->blocked[pixel])
    return TOUCHES_OBSTACLE;
  return job->seeds[pixel] ? TOUCHES_SEED : TOUCHES_OTHER;
}

static void
fill_row (gint y, gpointer scratch G_GNUC_UNUSED, gpointer data)
{
  const FineGrid *grid = data;
  gint            top = (y + 1) / 2 - 1, bottom = y / 2;

  for (gint x = 0; x < grid->width; x++)
    {
      gint   left = (x + 1) / 2 - 1, right = x / 2;
      guint  falling = classify (grid->job, left, top) | classify (grid->job, right, bottom);
      guint  rising = classify (grid->job, left, bottom) | classify (grid->job, right, top);
      guint  touches = falling | rising;
      gssize point = (gssize) y * grid->width + x;
      /* A corner is open to those who cut corners if either diagonal through it is free. */
      gboolean is_blocked =
          (grid->job->ground.cut_corners ? falling & rising : touches) & TOUCHES_OBSTACLE;

      grid->seeds[point] = !is_blocked && touches & TOUCHES_SEED && touches & TOUCHES_OTHER;
      if (grid->blocked)
        grid->blocked[point] = is_blocked != 0;
    }
}

FurlongField *
furlong_pixel_side_field (const FurlongFieldJob *job, GError **error)
{
  const FurlongGround *ground = &job->ground;
  FurlongFieldJob      fine = *job;
  FurlongMetric        halved = *job->metric;

  halved.pixel_width /= 2;
  halved.pixel_height /= 2;
  halved.pixel /= 2;
  fine.metric = &halved;
  fine.border_is_seed = FALSE;
  fine.ground.width = 2 * ground->width + !ground->wrap_x;
  fine.ground.height = 2 * ground->height + !ground->wrap_y;

  gssize size = furlong_ground_size (&fine.ground);

  if (size > FURLONG_MAX_PIXELS)
    {
      furlong_fail (error, FURLONG_ERROR_IMPOSSIBLE,
                    _ ("With unequal pixels, a signed field must have fewer than 16384 × 16384 "
                       "pixels. Crop the layer or scale it down."));
      return NULL;
    }

  g_autofree guint8 *seeds = furlong_new (guint8, size, error);
  g_autofree guint8 *blocked = seeds && ground->blocked ? furlong_new (guint8, size, error) : NULL;

  if (!seeds || (ground->blocked && !blocked)
      || !furlong_parallel_rows (fine.ground.width, fine.ground.height, 0, fill_row,
                                 &(FineGrid) { job, fine.ground.width, seeds, blocked }, NULL,
                                 error))
    return NULL;
  fine.seeds = seeds;
  fine.ground.blocked = blocked;

  FurlongField *field = furlong_field_compute (&fine, error);

  if (!field)
    return NULL;
  for (gssize y = 0; y < ground->height; y++)
    for (gssize x = 0; x < ground->width; x++)
      field->distance[y * ground->width + x] =
          field->distance[(2 * y + 1) * field->width + 2 * x + 1];
  field->width = ground->width;
  field->height = ground->height;
  return field;
}
