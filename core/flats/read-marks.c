/* A soft brush on transparency changes only alpha. Over other paint it makes mixtures, which lie in
 * thin rings: most of their pixels have a neighbor of nearly their color, or lie between two
 * others. The colors of which that is not so are the brush's own.
 */
#include "flats/marks.h"
#include "support/array.h"
#include "support/memory.h"

/* All in levels of 255. A step of up to SOFT is part of a ramp, and ROUNDING makes no new color. */
#define SOFT     12
#define ROUNDING 4

/* A color that touches others with every pixel needs this many to be more than their edge. */
#define LEAST_PIXELS 12

#define MAX_SHADES 60000

/* One color, to 8 bits a channel */
typedef struct
{
  guint32      key;
  FurlongColor color; /* Of its most opaque pixel */
  gint64       n_pixels, n_touching, n_mixed;
  gboolean     is_own;
  guint32      number; /* In the marks, of the nearest own color */
} Shade;

typedef struct
{
  const FurlongRaster *paint;
  gint                 left, top, width, height; /* The paint over the frame, in the paint */
  gdouble             *rows;                     /* Four channels */
  GArray              *shades;
  GHashTable          *indices; /* By key, from 1 */
} Reader;

static inline gint
component (guint32 key, gint channel)
{
  return (gint) (key >> (8 * channel) & 255);
}

static gint
difference (guint32 one, guint32 other)
{
  gint greatest = 0;

  for (gint channel = 0; channel < 3; channel++)
    greatest = MAX (greatest, ABS (component (one, channel) - component (other, channel)));
  return greatest;
}

static gboolean
is_between (guint32 key, guint32 one, guint32 other)
{
  gboolean between = one && other && key != one && key != other;

  for (gint channel = 0; channel < 3; channel++)
    between &= (component (key, channel) - component (one, channel))
                   * (component (key, channel) - component (other, channel))
               <= 0;
  return between;
}

static inline gdouble
read_at (const Reader *reader, gint channel, gint x)
{
  return reader->rows[(gssize) channel * reader->width + x];
}

/* A pixel's key is 0 where there is no paint, and so is every key outside. */
static void
read_keys (const Reader *reader, gint y, guint32 *keys)
{
  const FurlongRaster *paint = reader->paint;
  gint                 width = reader->width, start = 0, end = width;
  gdouble             *alpha = reader->rows + (gssize) FURLONG_ALPHA * width;

  memset (keys, 0, (gsize) width * sizeof *keys);
  if (y >= reader->height)
    return;
  furlong_raster_read_alpha (paint, reader->left, reader->top + y, width, alpha);
  while (start < end && !(alpha[start] > 0))
    start++;
  while (start < end && !(alpha[end - 1] > 0))
    end--;
  for (gint channel = 0; channel < 3; channel++)
    {
      gdouble *values = reader->rows + (gssize) channel * width;

      furlong_raster_read_channel (paint, MIN (channel, paint->n_colors - 1), reader->left + start,
                                   reader->top + y, end - start, values + start);
      for (gint x = start; x < end; x++)
        if (alpha[x] > 0)
          keys[x] |= 1u << 24
                     | (guint32) (values[x] > 0 ? MIN (values[x], 1) * 255 + 0.5 : 0)
                           << 8 * channel;
    }
}

static Shade *
find_shade (const Reader *reader, guint32 key)
{
  guint index = GPOINTER_TO_UINT (g_hash_table_lookup (reader->indices, GUINT_TO_POINTER (key)));

  if (!index)
    {
      index = g_array_append_vals (reader->shades, &(Shade) { .key = key }, 1)->len;
      g_hash_table_insert (reader->indices, GUINT_TO_POINTER (key), GUINT_TO_POINTER (index));
    }
  return &g_array_index (reader->shades, Shade, index - 1);
}

static void
note_colors (const Reader *reader, const guint32 *keys)
{
  Shade *shade = NULL;

  for (gint x = 0; x < reader->width; x++)
    {
      if (!keys[x])
        continue;
      shade = keys[x] == keys[x - 1] && shade ? shade : find_shade (reader, keys[x]);
      shade->n_pixels++;
      if (read_at (reader, FURLONG_ALPHA, x) > shade->color.channels[FURLONG_ALPHA])
        for (gint channel = 0; channel < 4; channel++)
          shade->color.channels[channel] = read_at (reader, channel, x);
    }
}

static void
note_neighbors (const Reader *reader, const guint32 *above, const guint32 *keys,
                const guint32 *below)
{
  for (gint x = 0; x < reader->width; x++)
    {
      guint32 key = keys[x], around[] = { keys[x - 1], keys[x + 1], above[x], below[x] };
      gint    least = G_MAXINT;

      for (gint i = 0; key && i < 4; i++)
        if (around[i] && around[i] != key)
          least = MIN (least, difference (key, around[i]));
      if (least == G_MAXINT)
        continue;

      Shade *shade = find_shade (reader, key);

      shade->n_touching++;
      shade->n_mixed += least <= SOFT || is_between (key, around[0], around[1])
                        || is_between (key, around[2], around[3]);
    }
}

static gboolean
fail_as_picture (GError **error)
{
  return furlong_fail (error, FURLONG_ERROR_IMPOSSIBLE,
                       _ ("The layer of marks looks like a picture. Choose one that has dabs of up "
                          "to %d plain colors on transparency."),
                       FURLONG_MAX_MARK_COLORS);
}

/* `keys` has three rows, with a 0 before and after each. */
static gboolean
list_shades (const Reader *reader, guint32 *keys, GError **error)
{
  gssize stride = reader->width + 2;

  for (gint y = 0; y <= reader->height; y++)
    {
      guint32 *below = keys + y % 3 * stride + 1;

      read_keys (reader, y, below);
      note_colors (reader, below);
      note_neighbors (reader, keys + (y + 1) % 3 * stride + 1, keys + (y + 2) % 3 * stride + 1,
                      below);
      if (reader->shades->len > MAX_SHADES)
        return fail_as_picture (error);
    }
  return TRUE;
}

static gint
compare_sizes (gconstpointer a, gconstpointer b)
{
  const Shade *one = *(Shade *const *) a, *other = *(Shade *const *) b;

  return (one->n_pixels < other->n_pixels) - (one->n_pixels > other->n_pixels);
}

static Shade *
find_nearest (const GPtrArray *own, guint32 key)
{
  Shade *nearest = NULL;

  for (guint i = 0; i < own->len; i++)
    if (!nearest
        || difference (key, ((Shade *) own->pdata[i])->key) < difference (key, nearest->key))
      nearest = own->pdata[i];
  return nearest;
}

static gboolean
choose_colors (const Reader *reader, FurlongMarks *marks, GError **error)
{
  g_autoptr (GPtrArray) all = g_ptr_array_new (), own = g_ptr_array_new ();
  Shade                *shades = (Shade *) reader->shades->data;
  gint64                n_pixels = 0, n_own = 0;

  for (guint i = 0; i < reader->shades->len; i++)
    g_ptr_array_add (all, &shades[i]);
  g_ptr_array_sort (all, compare_sizes);
  for (guint i = 0; i < all->len && own->len <= FURLONG_MAX_MARK_COLORS; i++)
    {
      Shade *shade = all->pdata[i], *nearest = find_nearest (own, shade->key);

      n_pixels += shade->n_pixels;
      shade->is_own =
          i == 0 || shade->n_touching == 0
          || (3 * shade->n_mixed < shade->n_pixels
              && (shade->n_touching < shade->n_pixels || shade->n_pixels >= LEAST_PIXELS)
              && difference (shade->key, nearest->key) > ROUNDING);
      n_own += shade->is_own ? shade->n_pixels - shade->n_mixed : 0;
      if (shade->is_own)
        g_ptr_array_add (own, shade);
    }
  if (own->len > FURLONG_MAX_MARK_COLORS
      || (n_own < n_pixels / 4 && n_pixels > (gint64) reader->width * reader->height / 2))
    return fail_as_picture (error);
  for (guint i = 0; i < reader->shades->len; i++)
    if (shades[i].is_own)
      shades[i].number = g_array_append_val (marks->colors, shades[i].color)->len;
  for (guint i = 0; i < reader->shades->len; i++)
    shades[i].number = find_nearest (own, shades[i].key)->number;
  return TRUE;
}

/* A soft mark ends where it is half as opaque as its color gets. */
static gboolean
list_runs (const Reader *reader, FurlongPoint corner, guint32 *keys, FurlongMarks *marks,
           GError **error)
{
  for (gint y = 0; y < reader->height; y++)
    {
      FurlongMarkRun run = { corner.y + y, 0, 0, 0 };
      guint32        number = 0;

      if (!furlong_array_check_room (marks->runs, reader->width, error))
        return FALSE;
      read_keys (reader, y, keys);
      for (gint x = 0; x <= reader->width; x++)
        {
          if (keys[x] != keys[x - 1])
            number = keys[x] ? find_shade (reader, keys[x])->number : 0;

          guint32 color = keys[x] && number
                                  && 2 * read_at (reader, FURLONG_ALPHA, x)
                                         >= furlong_marks_color (marks, number)->channels[3]
                              ? number
                              : 0;

          if (color == run.color)
            continue;
          run.end = corner.x + x;
          if (run.color)
            g_array_append_val (marks->runs, run);
          run = (FurlongMarkRun) { run.y, run.end, 0, color };
        }
    }
  return TRUE;
}

gboolean
furlong_marks_read (FurlongMarks *marks, const FurlongRaster *paint, const FurlongRaster *frame,
                    GError **error)
{
  gint left = MAX (paint->x, frame->x), top = MAX (paint->y, frame->y);
  gint width = MIN (paint->x + paint->width, frame->x + frame->width) - left;
  gint height = MIN (paint->y + paint->height, frame->y + frame->height) - top;

  if (width <= 0 || height <= 0)
    return TRUE;

  g_autofree gdouble    *rows = g_new (gdouble, 4 * (gsize) width);
  g_autofree guint32    *keys = g_new0 (guint32, 3 * ((gsize) width + 2));
  g_autoptr (GArray)     shades = g_array_new (FALSE, FALSE, sizeof (Shade));
  g_autoptr (GHashTable) indices = g_hash_table_new (NULL, NULL);
  Reader reader = { paint, left - paint->x, top - paint->y, width, height, rows, shades, indices };

  if (!list_shades (&reader, keys, error) || !choose_colors (&reader, marks, error)
      || !list_runs (&reader, (FurlongPoint) { left - frame->x, top - frame->y }, keys + 1, marks,
                     error))
    return FALSE;
  for (guint i = 0; i < marks->colors->len; i++)
    g_array_index (marks->colors, FurlongColor, i).channels[FURLONG_ALPHA] = 1;
  return TRUE;
}
