/* Lloyd's method moves each site to the center of its cell. */
#pragma once

#include "field/field.h"

/* The first three move together. A site stays put if the center is an obstacle or another site. */
typedef struct
{
  GArray *sites;  /* FurlongPoint */
  guint8 *seeds;  /* The job's own grids */
  gfloat *starts; /* May be NULL. */
  /* If not NULL, sites gather in proportion to these (Secord, "Weighted Voronoi stippling", 2002).
   */
  const guint8  *weights;
  FurlongVertex *centers; /* If not NULL, gets each site's place before it is rounded to a pixel. */
} FurlongRelaxation;

gboolean furlong_relax (const FurlongFieldJob *job, const FurlongRelaxation *relaxation,
                        gint rounds, GError **error);
