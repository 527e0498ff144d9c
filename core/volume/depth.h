/* The last pass of a volume's transform, across the slices. */
#pragma once

#include "support/progress.h"

typedef enum
{
  FURLONG_EDGE_NONE,           /* The field is not signed. */
  FURLONG_EDGE_BEFORE_CENTRES, /* By half the spacing */
  FURLONG_EDGE_ON_FACES,
} FurlongVolumeEdge;

typedef struct
{
  /* Each slice's own distances: to the centres of its seeds, or if signed to the centres or the
   * sides of the pixels across the edge. They become the volume's.
   */
  gfloat           *distances;
  gssize            size; /* Of one slice */
  gint              depth;
  gdouble           spacing;
  gboolean          border_is_seed;
  FurlongVolumeEdge edge;
} FurlongDepthJob;

gboolean furlong_join_slices (const FurlongDepthJob *job, FurlongProgress *progress,
                              GError **error);
