#include "route/maze.h"

#include "operation/shared/classify.h"
#include "shapes/hull.h"

/* Wider gaps are open ground, and no passages. */
#define WIDEST_PASSAGE 128

typedef struct
{
  gint64 gaps[WIDEST_PASSAGE + 1]; /* How many rows between two walls have each length */
  gint64 n_gaps;
  gint   n_rows, n_busy_rows; /* With any wall, and with at least three */
} Passages;

static Passages
measure_passages (const guint8 *walls, gint width, gint height)
{
  Passages passages = { 0 };

  for (gint y = 0; y < height; y++, walls += width)
    {
      gint n_walls = 0;

      for (gint x = 0, last = -1; x < width; x++)
        {
          if (!walls[x])
            continue;
          if (last >= 0 && x > last + 1)
            {
              passages.gaps[MIN (x - last - 1, WIDEST_PASSAGE)]++;
              passages.n_gaps++;
            }
          n_walls += last < 0 || x > last + 1;
          last = x;
        }
      passages.n_rows += n_walls > 0;
      passages.n_busy_rows += n_walls >= 3;
    }
  return passages;
}

/* The length that this share of the gaps does not exceed. */
static gint
find_quantile (const Passages *passages, gdouble share)
{
  gint64 count = 0;
  gint   length = 0;

  while (length < WIDEST_PASSAGE && (gdouble) count < share * (gdouble) passages->n_gaps)
    count += passages->gaps[++length];
  return length;
}

/* A maze has an outer wall, which runs along its convex hull. Scattered obstacles have none. */
static gboolean
has_outer_wall (const guint8 *walls, gint width, gint height)
{
  g_autofree FurlongSpan *rows = furlong_row_spans (walls, width, height, 1);
  g_autofree FurlongSpan *hull = furlong_hull_spans (walls, width, height, 1);
  gint                    n_rows = 0, n_walled = 0, slack = 2 + width / 100;

  for (gint y = 0; y < height; y++)
    {
      n_rows += hull[y].first <= hull[y].last;
      n_walled += rows[y].first <= rows[y].last && rows[y].first - hull[y].first <= slack
                  && hull[y].last - rows[y].last <= slack;
    }
  return n_walled > n_rows * 0.6;
}

void
furlong_fit_maze (const FurlongDialog *dialog)
{
  const FurlongRaster *source = dialog->source;
  gboolean             is_sprite = dialog->character.kind == FURLONG_KIND_SPRITE;
  g_autofree guint8   *walls = furlong_classify_pixels (
      (FurlongClassifier) { is_sprite ? FURLONG_PIXELS_OPAQUE : FURLONG_PIXELS_DARK, 0.5, source,
                            NULL, NULL },
      NULL);

  g_object_set (dialog->call->config, "obstacles", is_sprite ? "opaque" : "dark", "convert-to-rgb",
                TRUE, NULL);
  if (!walls)
    return;

  Passages passages = measure_passages (walls, source->width, source->height);
  gboolean is_maze = passages.n_busy_rows > passages.n_rows / 2
                     && has_outer_wall (walls, source->width, source->height);
  /* A clearance must not close the narrowest passages, so it goes by those. */
  gint    narrow = is_maze ? find_quantile (&passages, 0.01) : 0;
  gdouble usual = find_quantile (&passages, 0.2),
          boldest = MAX (source->width, source->height) / (is_maze ? 40.0 : 200.0);

  g_object_set (dialog->call->config, "stay-inside", is_maze, "clearance", floor (narrow / 4.0),
                "line-width", CLAMP (round (MIN (usual / 3, boldest)), 1, 1000), NULL);
}
