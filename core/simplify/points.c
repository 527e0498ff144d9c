#include "simplify/points.h"

#include <string.h>

#include "support/memory.h"

/* For a point's index, its share of the mesh, and its place in the order of insertion. */
#define BYTES_PER_POINT 76

FurlongControlPoints *
furlong_control_points_new (const FurlongRaster *frame, FurlongValidRange valid, GArray *pixels,
                            FurlongMesh *mesh, FurlongProgress *progress, GError **error)
{
  g_autoptr (FurlongControlPoints) points = g_new0 (FurlongControlPoints, 1);

  points->frame = *frame;
  points->frame.data = NULL;
  points->valid = valid;
  points->step = 1;
  points->pixels = g_array_ref (pixels);
  points->mesh =
      mesh ? mesh : furlong_mesh_new (frame->width, frame->height, pixels, progress, error);
  if (!points->mesh
      || !(points->samples =
               furlong_alloc0 (pixels->len, (gsize) furlong_pixel_bytes (frame), error)))
    return NULL;
  return g_steal_pointer (&points);
}

void
furlong_control_points_free (FurlongControlPoints *points)
{
  if (!points)
    return;
  g_array_unref (points->pixels);
  furlong_mesh_free (points->mesh);
  g_free (points->samples);
  g_bytes_unref (points->profile);
  g_free (points);
}

void
furlong_control_points_sample (FurlongControlPoints *points, const FurlongRaster *picture)
{
  gssize size = furlong_pixel_bytes (picture);

  for (guint i = 0; i < points->pixels->len; i++)
    memcpy (points->samples + i * size,
            (const guint8 *) picture->data + g_array_index (points->pixels, guint32, i) * size,
            (gsize) size);
}

gdouble
furlong_reconstruction_memory (const FurlongRaster *frame, gdouble count)
{
  return ((gdouble) frame->width * frame->height + count) * (gdouble) furlong_pixel_bytes (frame)
         + count * BYTES_PER_POINT;
}

void
furlong_read_interleaved (const FurlongRaster *frame, gconstpointer data, gssize first, gint count,
                          gdouble *levels)
{
  /* Seen as gray, every sample is a pixel. */
  FurlongRaster run = { .width = count * furlong_count_channels (frame),
                        .height = 1,
                        .type = frame->type,
                        .n_colors = 1,
                        .data = (guint8 *) data + first * furlong_pixel_bytes (frame) };

  furlong_raster_read_levels (&run, 0, 0, run.width, levels);
}
