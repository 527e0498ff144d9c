/* The signed distance to a shape's edge, which lies inside its partly covered pixels. */
#pragma once

#include "field/field.h"

/* One grid holds first the coverage, and then the distances that take its place. */
typedef struct
{
  gint    x, y, width, height; /* The origin is in image coordinates. */
  gfloat *values;
} FurlongShape;

/* How to measure. Distances are in pixels. */
typedef struct
{
  const FurlongMetric *metric; /* A flat one */
  /* Without this, a pixel is inside if it is half covered, and its distance is half a pixel less
   * than that to the nearest pixel of the other side.
   */
  gboolean antialias;
  /* How far from the edge distances are needed. Beyond, they are only known to be greater. */
  gdouble          outside, inside;
  FurlongProgress *progress;
  gdouble          held_bytes; /* The caller's own memory, which counts toward the limit */
} FurlongShapeRuler;

/* How far from a pixel, at most, lies the coverage that decides where the edge passes it */
#define FURLONG_SHAPE_SLACK 6

/* A margin around a raster. It is empty, or along an axis that wraps, repeats the raster. */
typedef struct
{
  gint     x, y;
  gboolean wrap_x, wrap_y;
} FurlongShapeMargin;

/* Takes the coverage that `read` finds in a raster. */
FurlongShape *furlong_shape_new (const FurlongRaster *raster, FurlongReadFunc *read,
                                 FurlongShapeMargin margin, GError **error);
void          furlong_shape_free (FurlongShape *shape);
G_DEFINE_AUTOPTR_CLEANUP_FUNC (FurlongShape, furlong_shape_free)

/* Replaces the coverage by distances, negative inside. The grid's own border is no edge. */
gboolean furlong_shape_measure (FurlongShape *shape, const FurlongShapeRuler *ruler,
                                GError **error);

/* Tells whether a pixel of the frame is inside the shape, which is not measured yet. */
gboolean furlong_shape_has_inside (const FurlongShape *shape, const FurlongRaster *frame,
                                   gboolean antialias);

/* Returns the memory for each pixel of the grid while it is measured. The edge is counted later. */
gdouble furlong_shape_bytes (const FurlongMetricInfo *metric, gboolean antialias);

/* Returns the values from (x, y) onward, in image coordinates. */
static inline gfloat *
furlong_shape_at (const FurlongShape *shape, gint x, gint y)
{
  return shape->values + (gssize) (y - shape->y) * shape->width + (x - shape->x);
}

/* Clamps to 0…1, and NaN to 0. */
static inline gdouble
furlong_clamp_share (gdouble share)
{
  share = share > 0 ? share : 0;
  return share < 1 ? share : 1;
}

/* Returns how much of a pixel at this signed distance is covered once the shape has grown by
 * `growth`. */
static inline gdouble
furlong_shape_coverage (gdouble distance, gdouble growth, gboolean antialias)
{
  if (antialias)
    return furlong_clamp_share (growth - distance + 0.5);
  /* Whole pixels within the growth of the other side change sides, despite rounding. */
  return distance > 0 ? distance + 0.5 <= growth * (1 + 1e-6)
                      : 0.5 - distance > -growth * (1 + 1e-6);
}
