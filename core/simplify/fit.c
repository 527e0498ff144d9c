#include "simplify/fit.h"

/* Triangles of a fan that are measured in one call. */
#define BATCH 16

gdouble
furlong_fit_cavity (const FurlongStrips *strips, const FurlongMesh *mesh,
                    const FurlongCavity *cavity, FurlongPoint point)
{
  gdouble sum = 0;

  for (gint done = 0; done < cavity->n_rim; done += BATCH)
    {
      FurlongPoint corners[BATCH][3];
      gint         count = MIN (BATCH, cavity->n_rim - done);

      for (gint i = 0; i < count; i++)
        {
          corners[i][0] = mesh->points[cavity->rim[done + i].start];
          corners[i][1] = mesh->points[cavity->rim[done + i].end];
          corners[i][2] = point;
        }
      sum += strips->fit_triangles (strips, (const FurlongPoint *) corners, count);
    }
  return sum;
}

gdouble
furlong_fit_hole (const FurlongStrips *strips, const FurlongStar *star)
{
  FurlongEar   ears[FURLONG_MAX_STAR];
  FurlongPoint corners[FURLONG_MAX_STAR][3];
  gint         n_ears = furlong_star_list_ears (star, ears);

  for (gint i = 0; i < n_ears; i++)
    for (gint j = 0; j < 3; j++)
      corners[i][j] = star->neighbors[ears[i][j]];
  return strips->fit_triangles (strips, (const FurlongPoint *) corners, n_ears);
}
