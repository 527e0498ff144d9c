/* Exact Euclidean distances in a stack of slices. */
#pragma once

#include "field/field.h"

typedef struct
{
  /* What holds for every slice: the size, tiling, the metric, the border and the progress. A border
   * of seeds also lies above the first slice and below the last.
   */
  FurlongFieldJob plane;
  gint            depth;
  gdouble         spacing; /* In the unit of the metric's pixel size */
  /* As in the plane: with cubic voxels the edge lies half a voxel before the nearest centre on the
   * other side, and else on the faces of the voxels.
   */
  gboolean is_signed;
  /* Returns one slice's seeds, as 1 or 0, for g_free. Any thread may call it. */
  guint8 *(*read_seeds) (gint slice, gconstpointer data, GError **error);
  gconstpointer data;
} FurlongVolumeJob;

/* Returns one grid after another. With nothing to measure from, the distances are infinite. */
gfloat *furlong_volume_distances (const FurlongVolumeJob *job, GError **error);
