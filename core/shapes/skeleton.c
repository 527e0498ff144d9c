/* Peels the shapes from the outside in, but keeps the ridges of the depths and whatever joins them.
 * The ridges are those of W. Hesselink and J. Roerdink, "Euclidean skeletons of digital image and
 * volume data in linear time by the integer medial axis transform", 2008.
 */
#include "shapes/skeleton.h"

#include "support/array.h"
#include "support/memory.h"
#include "support/parallel.h"

/* A third flag: the pixel's turn has come, but it still joins something. */
#define WAITING  4
#define PRESENT  FURLONG_SKELETON_PRESENT
#define ON_RIDGE FURLONG_SKELETON_ON_RIDGE

/* The stairs of a smooth edge make ridges too. Across those, the chord between the two nearest
 * outside pixels is under 4 pixels, or under 0.6 of the depth. These are the squares.
 */
#define LEAST_CHORD2          16
#define LEAST_CHORD2_BY_DEPTH 0.36f

/* Tells whether a ridge runs between a pixel and its neighbor at (dx, dy). */
static inline gboolean
is_across_ridge (const FurlongDepths *depths, gint pixel, gint dx, gint dy)
{
  gint          other = pixel + dy * depths->width + dx;
  FurlongOffset a = depths->to_outside[pixel], b = depths->to_outside[other];
  gint          chord_x = b.x + dx - a.x, chord_y = b.y + dy - a.y;
  gfloat        chord2 = (gfloat) chord_x * (gfloat) chord_x + (gfloat) chord_y * (gfloat) chord_y;
  gint          square = (gint) depths->squares[pixel];

  /* Of the two pixels, only the deeper is on the ridge. */
  return (square + (dx + dy > 0) > (gint) depths->squares[other])
         & ((a.x * b.x + a.y * b.y < 0)
            | ((chord2 >= LEAST_CHORD2) & (chord2 > LEAST_CHORD2_BY_DEPTH * (gfloat) square)));
}

static void
mark_ridges (gint y, gpointer scratch G_GNUC_UNUSED, gpointer data)
{
  const FurlongSkeleton *skeleton = data;
  const FurlongDepths    depths = *skeleton->depths;
  const guint32         *squares = depths.squares;
  guint8 *restrict states = skeleton->states;
  gint width = depths.width;

  FURLONG_EACH_INSIDE (pixel, &depths, y, y + 1)
    {
      gboolean is_thin = !(squares[pixel - 1] | squares[pixel + 1])
                         | !(squares[pixel - width] | squares[pixel + width]);
      gboolean is_ridge =
          is_thin | is_across_ridge (&depths, pixel, 1, 0) | is_across_ridge (&depths, pixel, -1, 0)
          | is_across_ridge (&depths, pixel, 0, 1) | is_across_ridge (&depths, pixel, 0, -1);

      states[pixel] = (guint8) (PRESENT + is_ridge * ON_RIDGE);
    }
}

/* Returns the states of the eight neighbors, a byte for each. */
static inline guint64
read_around (const guint8 *at, gssize width)
{
  return at[1] | (guint64) at[width + 1] << 8 | (guint64) at[width] << 16
         | (guint64) at[width - 1] << 24 | (guint64) at[-1] << 32 | (guint64) at[-width - 1] << 40
         | (guint64) at[-width] << 48 | (guint64) at[-width + 1] << 56;
}

/* Returns a bit for each neighbor that has this flag. The product gathers them in the top byte. */
static inline guint
which_have (guint64 around, guint flag)
{
  return (guint) ((around / flag & G_GUINT64_CONSTANT (0x0101010101010101))
                      * G_GUINT64_CONSTANT (0x0102040810204080)
                  >> 56);
}

/* Tells whether a pixel with these neighbors can go with no change of connections or holes: Yokoi's
 * connectivity number is 1.
 */
static inline gboolean
is_spare (guint neighbors)
{
  guint twice = neighbors * 0x101, gaps = ~twice & (twice >> 1 | twice >> 2) & 0x55;

  return gaps && !(gaps & (gaps - 1));
}

static inline gint
level_at (const FurlongDepths *depths, gint pixel)
{
  return (gint) sqrtf ((gfloat) (gint) depths->squares[pixel]);
}

/* Lists the pixels that are on no ridge, shallowest first, by their depths rounded down. */
static gint32 *
sort_by_level (const FurlongSkeleton *skeleton, gint *count, GError **error)
{
  const FurlongDepths *depths = skeleton->depths;
  const guint8        *states = skeleton->states;
  gint                 n_levels = MIN (depths->width, depths->height) / 2 + 2;
  g_autofree gint     *starts = g_new0 (gint, (gsize) n_levels + 1);

  FURLONG_EACH_INSIDE (pixel, depths, 0, depths->height)
    if (states[pixel] == PRESENT)
      starts[level_at (depths, pixel) + 1]++;
  for (gint level = 0; level < n_levels; level++)
    starts[level + 1] += starts[level];
  *count = starts[n_levels];

  gint32 *order = furlong_new (gint32, *count, error);

  if (!order)
    return NULL;
  FURLONG_EACH_INSIDE (pixel, depths, 0, depths->height)
    if (states[pixel] == PRESENT)
      order[starts[level_at (depths, pixel)]++] = pixel;
  return order;
}

static gboolean
peel (FurlongSkeleton *skeleton, GError **error)
{
  const FurlongDepths *depths = skeleton->depths;
  guint8              *states = skeleton->states;
  gssize               width = depths->width;
  gint                 count = 0;
  g_autofree gint32   *order = sort_by_level (skeleton, &count, error);

  if (!order)
    return FALSE;
  for (gint done = 0; done < count; done++)
    {
      const guint8 *soon = states + order[MIN (done + 24, count - 1)];

      __builtin_prefetch (soon - width);
      __builtin_prefetch (soon);
      __builtin_prefetch (soon + width);
      if (done % 65536 == 0
          && !furlong_progress_update (depths->progress, 0.9 * done / count, error))
        return FALSE;
      /* A waiting pixel gets another turn when a neighbor goes. The used part of the list has room
       * for them all.
       */
      for (gint next = done; next <= done;)
        {
          gint    pixel = order[next++];
          guint64 around = read_around (states + pixel, width);

          if (!is_spare (which_have (around, PRESENT)))
            {
              states[pixel] = PRESENT | WAITING;
              continue;
            }
          states[pixel] = 0;
          for (guint waiting = which_have (around, WAITING); waiting; waiting &= waiting - 1)
            {
              order[--next] = pixel + depths->steps[__builtin_ctz (waiting)];
              states[order[next]] = PRESENT;
            }
        }
    }
  return TRUE;
}

static gboolean
list_pixels (FurlongSkeleton *skeleton, GError **error)
{
  gint    width = skeleton->depths->width;
  guint8 *states = skeleton->states;

  for (gint y = 1; y < skeleton->depths->height - 1; y++)
    {
      if (!furlong_array_check_room (skeleton->pixels, width, error))
        return FALSE;
      FURLONG_EACH_INSIDE (pixel, skeleton->depths, y, y + 1)
        if (states[pixel])
          {
            states[pixel] &= PRESENT | ON_RIDGE;
            g_array_append_vals (skeleton->pixels, &(gint32) { pixel }, 1);
          }
    }
  return TRUE;
}

static gboolean
is_spare_and_no_end (const FurlongSkeleton *skeleton, gint pixel)
{
  guint neighbors =
      which_have (read_around (skeleton->states + pixel, skeleton->depths->width), PRESENT);

  return is_spare (neighbors) && neighbors & (neighbors - 1);
}

/* Ridges can be two pixels wide. Taking pixels from one side at a time does not shorten them. */
static gboolean
shave (FurlongSkeleton *skeleton, gint side)
{
  const gint32 *pixels = (const gint32 *) skeleton->pixels->data;
  guint8       *states = skeleton->states;
  gboolean      changed = FALSE;

  for (guint i = 0; i < skeleton->pixels->len; i++)
    if (states[pixels[i]] && !states[pixels[i] + skeleton->depths->steps[side]]
        && is_spare_and_no_end (skeleton, pixels[i]))
      states[pixels[i]] |= WAITING;
  for (guint i = 0; i < skeleton->pixels->len; i++)
    if (states[pixels[i]] & WAITING)
      {
        states[pixels[i]] &= is_spare_and_no_end (skeleton, pixels[i]) ? 0 : PRESENT | ON_RIDGE;
        changed |= !states[pixels[i]];
      }
  return changed;
}

/* Every cycle of links must go round a hole. So a diagonal is left out where two straight links
 * serve, and so is the bottom of each block of four pixels.
 */
static void
link_pixel (FurlongSkeleton *skeleton, gint pixel)
{
  guint links =
      which_have (read_around (skeleton->states + pixel, skeleton->depths->width), PRESENT);
  guint straight = (links & 0x55) * 0x101;
  guint bottoms = ((links & 0xc1) == 0xc1 ? 0x01 : 0) | ((links & 0x70) == 0x70 ? 0x10 : 0);

  skeleton->links[pixel] = (guint8) (links & ~(straight << 1 | straight >> 1 | bottoms));
}

FurlongSkeleton *
furlong_skeleton_new (const FurlongDepths *depths, GError **error)
{
  g_autoptr (FurlongSkeleton) skeleton = g_new0 (FurlongSkeleton, 1);

  skeleton->depths = depths;
  skeleton->pixels = g_array_new (FALSE, FALSE, sizeof (gint32));
  if (!(skeleton->states = furlong_new0 (guint8, furlong_depths_size (depths), error))
      || !furlong_parallel_rows (depths->width, depths->height, 0, mark_ridges, skeleton, NULL,
                                 error)
      || !peel (skeleton, error) || !list_pixels (skeleton, error)
      || !(skeleton->links = furlong_new0 (guint8, furlong_depths_size (depths), error)))
    return NULL;
  for (gint round = 0, idle = 0; idle < 4; round++)
    idle = shave (skeleton, (gint[]) { 6, 2, 0, 4 }[round % 4]) ? 0 : idle + 1;
  for (guint i = 0; i < skeleton->pixels->len; i++)
    if (skeleton->states[g_array_index (skeleton->pixels, gint32, i)])
      link_pixel (skeleton, g_array_index (skeleton->pixels, gint32, i));
  return g_steal_pointer (&skeleton);
}

void
furlong_skeleton_free (FurlongSkeleton *skeleton)
{
  if (!skeleton)
    return;
  g_array_unref (skeleton->pixels);
  g_free (skeleton->states);
  g_free (skeleton->links);
  g_free (skeleton);
}
