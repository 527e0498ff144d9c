/* Computes a whole field by a search. */
#include <math.h>
#include <string.h>

#include "field/search/origins.h"
#include "support/parallel.h"

typedef struct
{
  const FurlongSearch *search;
  FurlongField        *field;
} Export;

/* Returns the least sum of each pixel of a row, over all its phases. */
static const gdouble *
least_sums (const FurlongSearch *search, guint32 first_node, gdouble *restrict least)
{
  const FurlongGraph *graph = search->graph;
  const gdouble      *sums = search->sums + first_node;

  if (graph->n_phases == 1)
    return sums;
  memcpy (least, sums, (gsize) graph->width * sizeof *least);
  for (gssize phase = 1; phase < graph->n_phases; phase++)
    for (gint x = 0, width = graph->width; x < width; x++)
      least[x] = MIN (least[x], sums[phase * graph->layer + x]);
  return least;
}

static void
export_row (gint y, gpointer scratch, gpointer data)
{
  const FurlongSearch *search = ((Export *) data)->search;
  FurlongField        *field = ((Export *) data)->field;
  const FurlongGraph  *graph = search->graph;
  gssize               first = (gssize) y * graph->width;
  guint32              first_node = furlong_graph_node (graph, (FurlongPoint) { 0, y });
  gdouble              scale = graph->metric->scale, horizon = search->horizon;
  const gdouble       *sums = least_sums (search, first_node, scratch);
  gfloat              *distance = field->distance + first;
  gint                 width = graph->width;

  for (gint x = 0; x < width; x++)
    {
      gfloat length = (gfloat) MIN (sums[x] * scale, G_MAXFLOAT);

      distance[x] = ((sums[x] >= 0) & (sums[x] <= horizon)) ? length : INFINITY;
    }
  for (gint x = 0; (search->nearest || search->steps) && x < width; x++)
    {
      guint32  node = graph->n_phases > 1
                          ? furlong_search_best_node (search, (FurlongPoint) { x, y })
                          : first_node + (guint32) x;
      gboolean known = !isinf (distance[x]);

      if (search->nearest)
        field->nearest[first + x] = known ? search->nearest[node] : FURLONG_NO_SEED;
      if (search->steps)
        field->steps[first + x] = known ? search->steps[node] : 0;
    }
}

/* Fills the distances, and whatever else the flags ask for. */
static FurlongSearch *
fill (const FurlongFieldJob *job, const FurlongGraph *graph, guint flags, FurlongField *field,
      GError **error)
{
  g_autoptr (FurlongSearch) search = furlong_search_new (graph, flags, error);
  const guint8             *end = job->seeds + furlong_ground_size (&job->ground);
  /* The limit applies to the distance as a float, which may round down to it. */
  gdouble limit = job->max_distance > 0 ? job->max_distance * (1 + 1e-6) : INFINITY;
  Export export = { search, field };

  if (!search)
    return NULL;
  furlong_search_start (search, NULL, 0);
  for (const guint8 *seed = job->seeds; (seed = memchr (seed, 1, (gsize) (end - seed))); seed++)
    furlong_search_add_seed (search, furlong_point_at (seed - job->seeds, field->width),
                             job->starts ? job->starts[seed - job->seeds] : 0);
  return furlong_search_run (search, limit, NULL, 0, NULL, job->progress, error)
                 && furlong_parallel_rows (field->width, field->height,
                                           (gsize) field->width * sizeof (gdouble), export_row,
                                           &export, NULL, error)
             ? g_steal_pointer (&search)
             : NULL;
}

gboolean
furlong_search_field (const FurlongFieldJob *job, FurlongField *field, GError **error)
{
  guint flags = (job->want_nearest ? FURLONG_SEARCH_NEAREST : 0u)
                | (job->want_steps ? FURLONG_SEARCH_STEPS : 0u);
  g_autoptr (FurlongGraph) graph = furlong_graph_new (&job->ground, job->metric, error);
  gboolean                 is_found = FALSE;

  if (!graph)
    return FALSE;
  if (flags == FURLONG_SEARCH_NEAREST && furlong_origins_apply (graph))
    {
      g_autoptr (FurlongSearch) plain = fill (job, graph, 0, field, error);

      if (!plain || !furlong_origins_find (plain, job, field->nearest, &is_found, error))
        return FALSE;
    }

  g_autoptr (FurlongSearch) search = is_found ? NULL : fill (job, graph, flags, field, error);

  return is_found || search;
}
