/* Fits the points' colors in rounds. In each, a color moves by the mean miss of the pixels that its
 * point helps to draw, weighted by the point's share in them (Jacobi's method).
 */
#include "simplify/compact.h"

#include <math.h>

#include "simplify/quality.h"
#include "simplify/scan.h"
#include "support/memory.h"

#define N_ROUNDS 5
/* On triangles, a plain round mends from a quarter to all of a miss. With this factor, it leaves at
 * most 0.6 of any.
 */
#define OVERSHOOT 1.6
/* The step, in typical errors. Rounding to it adds about an eighth to the squared error. */
#define STEP_PER_ERROR 1.9

typedef struct
{
  gdouble misses[3], weight;
} Pull;

static void
pull_corners (const FurlongControlPoints *points, const FurlongRaster *picture,
              const FurlongRaster *drawn, gint triangle, Pull *pulls)
{
  gint         n_colors = picture->n_colors, n_channels = furlong_count_channels (picture);
  FurlongPoint corners[3];

  furlong_mesh_corners (points->mesh, triangle, corners);
  for (FurlongScan scan = furlong_scan_start (points->mesh, corners); furlong_scan_next (&scan);)
    for (FurlongPoint pixel = { scan.left, scan.y }; pixel.x < scan.right; pixel.x++)
      {
        gssize  first = furlong_point_index (pixel, picture->width) * n_channels;
        gdouble alpha = picture->has_alpha
                            ? furlong_whole_sample (picture, picture->data, first + n_colors)
                            : 1;

        for (gint i = 0; i < 3; i++)
          {
            Pull   *pull = &pulls[points->mesh->starts[3 * triangle + i]];
            gdouble weight =
                alpha * (gdouble) furlong_turn (pixel, corners[(i + 1) % 3], corners[(i + 2) % 3])
                / (gdouble) ABS (scan.area);

            pull->weight += weight;
            for (gint channel = 0; channel < n_colors; channel++)
              pull->misses[channel] +=
                  weight
                  * (furlong_whole_sample (picture, picture->data, first + channel)
                     - furlong_whole_sample (picture, drawn->data, first + channel));
          }
      }
}

/* White counts as a multiple of every step. */
static gint
round_to_step (gdouble level, gint step, gint white)
{
  gint below = (gint) CLAMP (level, 0, white) / step * step, above = MIN (below + step, white);

  return level - below < above - level ? below : above;
}

static gboolean
fit_once (FurlongControlPoints *points, const FurlongRaster *picture, gboolean is_last,
          FurlongProgress *progress, GError **error)
{
  const FurlongMesh        *mesh = points->mesh;
  gint                      white = (gint) furlong_sample_white (picture->type);
  g_autoptr (FurlongRaster) drawn = furlong_reconstruct (points, progress, error);
  /* A mesh may have three corners outside the picture. */
  g_autofree Pull *pulls = drawn ? furlong_new0 (Pull, mesh->n_points + 3, error) : NULL;

  if (!pulls)
    return FALSE;
  if (is_last)
    {
      gdouble rms = furlong_measure_quality (points, picture, drawn, error).rms;

      if (isnan (rms))
        return FALSE;
      points->step = (gint) CLAMP (rms * STEP_PER_ERROR + 0.5, 1, white / 8.0);
    }
  for (gint triangle = 0; triangle < mesh->n_triangles; triangle++)
    pull_corners (points, picture, drawn, triangle, pulls);
  for (gssize i = 0; i < mesh->n_points; i++)
    for (gint channel = 0; channel < picture->n_colors; channel++)
      {
        gssize  index = i * furlong_count_channels (picture) + channel;
        gdouble move = pulls[i].weight > 0 ? pulls[i].misses[channel] / pulls[i].weight : 0;
        gdouble level = furlong_whole_sample (picture, points->samples, index) + OVERSHOOT * move;

        furlong_set_whole_sample (picture, points->samples, index,
                                  round_to_step (level, points->step, white));
      }
  return TRUE;
}

gboolean
furlong_control_points_compact (FurlongControlPoints *points, const FurlongRaster *picture,
                                FurlongProgress *progress, GError **error)
{
  if (!furlong_can_have_step (picture) || points->valid.least > -FURLONG_VOID_LIMIT
      || points->valid.greatest < FURLONG_VOID_LIMIT)
    return TRUE;
  for (gint round = 1; round <= N_ROUNDS; round++)
    if (!fit_once (points, picture, round == N_ROUNDS, progress, error))
      return FALSE;
  return TRUE;
}
