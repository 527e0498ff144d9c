#include "field/search/origins.h"

#include "support/parallel.h"

gboolean
furlong_origins_apply (const FurlongGraph *graph)
{
  return graph->colors && !graph->friction && furlong_patches_apply (graph);
}

/* Every pixel on the way gets the seed too, so that no way is followed twice. */
static void
follow_pointers (guint32 *nearest, gssize size)
{
  for (guint32 pixel = 0; pixel < size; pixel++)
    {
      guint32 seed = nearest[pixel];

      while (nearest[seed] != seed)
        seed = nearest[seed];
      for (guint32 at = pixel, next; (next = nearest[at]) != seed; at = next)
        nearest[at] = seed;
    }
}

gboolean
furlong_origins_find (const FurlongSearch *search, const FurlongFieldJob *job, guint32 *nearest,
                      gboolean *is_found, GError **error)
{
  const FurlongGraph *graph = search->graph;
  FurlongOrigins      origins = { search, job, nearest, FALSE };

  if (!furlong_parallel_rows (graph->width * FURLONG_ORIGINS_BAND,
                              (graph->height + FURLONG_ORIGINS_BAND - 1) / FURLONG_ORIGINS_BAND,
                              9 * (gsize) graph->stride * sizeof (gfloat),
                              FURLONG_PICK_KERNEL (furlong_origins_point_back), &origins, NULL,
                              error))
    return FALSE;
  *is_found = !origins.is_stuck;
  if (*is_found)
    follow_pointers (nearest, furlong_ground_size (&job->ground));
  return TRUE;
}
