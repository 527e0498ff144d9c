/* Control points: all that is kept of a simplified picture, and all that a .dtocs file holds. */
#pragma once

#include "simplify/mesh.h"
#include "support/raster.h"

/* No real sample is further from zero. */
#define FURLONG_VOID_LIMIT 1e30

/* Colour samples outside this range of stored levels, and NaN, are voids: they mean "no data". */
typedef struct
{
  gdouble least, greatest;
} FurlongValidRange;

static inline gboolean
furlong_is_void (FurlongValidRange valid, gdouble level)
{
  return !(level >= valid.least && level <= valid.greatest);
}

/* An alpha sample as a weight. */
static inline gdouble
furlong_opacity (gdouble level)
{
  return level > 0 && level <= FURLONG_VOID_LIMIT ? level : 0;
}

typedef struct
{
  FurlongRaster     frame; /* The picture's rectangle and format, with no data. */
  FurlongValidRange valid;
  GArray           *pixels; /* Indices (guint32), rising. */
  FurlongMesh      *mesh;
  guint8           *samples; /* A pixel for each point, in the picture's format. */
  gint              step;    /* If above 1, each color sample is a multiple of it, or white. */

  /* How the samples are to be shown. The core only carries these into the file and back. */
  gboolean is_linear;
  GBytes  *profile; /* An ICC profile, or NULL. */
} FurlongControlPoints;

/* The corners are among the pixels. This takes their mesh, or makes it if `mesh` is NULL. The
 * samples start as zero.
 */
FurlongControlPoints *furlong_control_points_new (const FurlongRaster *frame,
                                                  FurlongValidRange valid, GArray *pixels,
                                                  FurlongMesh *mesh, FurlongProgress *progress,
                                                  GError **error);
void                  furlong_control_points_free (FurlongControlPoints *points);
G_DEFINE_AUTOPTR_CLEANUP_FUNC (FurlongControlPoints, furlong_control_points_free)

/* Takes each point's samples from the picture. */
void furlong_control_points_sample (FurlongControlPoints *points, const FurlongRaster *picture);

/* The picture that the points stand for. Stored files depend on every bit of it. */
FurlongRaster *furlong_reconstruct (const FurlongControlPoints *points, FurlongProgress *progress,
                                    GError **error);

/* Bytes for that many points of such a picture, with their mesh and the reconstruction. */
gdouble furlong_reconstruction_memory (const FurlongRaster *frame, gdouble count);

static inline gint
furlong_count_channels (const FurlongRaster *frame)
{
  return frame->n_colors + (frame->has_alpha ? 1 : 0);
}

static inline gssize
furlong_pixel_bytes (const FurlongRaster *frame)
{
  return (gssize) furlong_count_channels (frame) * furlong_sample_size (frame->type);
}

static inline gboolean
furlong_can_have_step (const FurlongRaster *frame)
{
  return frame->type == FURLONG_U8 || frame->type == FURLONG_U16;
}

/* Read and write one of the samples in `data`, for a frame that can have a step. */
static inline gint
furlong_whole_sample (const FurlongRaster *frame, gconstpointer data, gssize index)
{
  return frame->type == FURLONG_U8 ? ((const guint8 *) data)[index]
                                   : ((const guint16 *) data)[index];
}

static inline void
furlong_set_whole_sample (const FurlongRaster *frame, gpointer data, gssize index, gint level)
{
  if (frame->type == FURLONG_U8)
    ((guint8 *) data)[index] = (guint8) level;
  else
    ((guint16 *) data)[index] = (guint16) level;
}

/* Reads the stored levels, interleaved, of `count` pixels of `data` from `first` on. */
void furlong_read_interleaved (const FurlongRaster *frame, gconstpointer data, gssize first,
                               gint count, gdouble *levels);
