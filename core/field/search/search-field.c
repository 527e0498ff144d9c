/* Computes a whole field by a search. */
#include <math.h>
#include <string.h>

#include "field/search/search.h"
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
  for (gint x = 0; (field->nearest || field->steps) && x < width; x++)
    {
      guint32  node = graph->n_phases > 1
                          ? furlong_search_best_node (search, (FurlongPoint) { x, y })
                          : first_node + (guint32) x;
      gboolean known = !isinf (distance[x]);

      if (field->nearest)
        field->nearest[first + x] = known ? search->nearest[node] : FURLONG_NO_SEED;
      if (field->steps)
        field->steps[first + x] = known ? search->steps[node] : 0;
    }
}

gboolean
furlong_search_field (const FurlongFieldJob *job, FurlongField *field, GError **error)
{
  guint flags = (job->want_nearest ? FURLONG_SEARCH_NEAREST : 0u)
                | (job->want_steps ? FURLONG_SEARCH_STEPS : 0u);
  g_autoptr (FurlongGraph)  graph = furlong_graph_new (&job->ground, job->metric, error);
  g_autoptr (FurlongSearch) search = graph ? furlong_search_new (graph, flags, error) : NULL;
  const guint8             *end = job->seeds + furlong_ground_size (&job->ground);
  /* The limit applies to the distance as a float, which may round down to it. */
  gdouble limit = job->max_distance > 0 ? job->max_distance * (1 + 1e-6) : INFINITY;
  Export export = { search, field };

  if (!search)
    return FALSE;
  furlong_search_start (search, NULL, 0);
  for (const guint8 *seed = job->seeds; (seed = memchr (seed, 1, (gsize) (end - seed))); seed++)
    furlong_search_add_seed (search, furlong_point_at (seed - job->seeds, field->width),
                             job->starts ? job->starts[seed - job->seeds] : 0);
  return furlong_search_run (search, limit, NULL, 0, NULL, job->progress, error)
         && furlong_parallel_rows (field->width, field->height,
                                   (gsize) field->width * sizeof (gdouble), export_row, &export,
                                   NULL, error);
}
