#include "cells/cells.h"

#include <math.h>

#include "field/compute/compute.h"
#include "support/memory.h"

/* Union-find: while shapes are joined, a seed's label is 1 + the index of an earlier seed of its
 * shape, or of itself if it is the root.
 */
static guint32
find_root (guint32 *labels, guint32 label)
{
  while (labels[label - 1] != label)
    {
      labels[label - 1] = labels[labels[label - 1] - 1];
      label = labels[label - 1];
    }
  return label;
}

static void
join_shapes (FurlongCells *cells)
{
  static const FurlongPoint behind[] = { { -1, 0 }, { -1, -1 }, { 0, -1 }, { 1, -1 } };
  guint32                  *labels = cells->labels;

  for (gint y = 0; y < cells->ground.height; y++)
    for (gint x = 0; x < cells->ground.width; x++)
      {
        guint32 own = labels[(gssize) y * cells->ground.width + x];

        for (gsize i = 0; own && i < G_N_ELEMENTS (behind); i++)
          {
            guint32 other = furlong_cells_label (cells, x + behind[i].x, y + behind[i].y);

            if (!other || other == own)
              continue;
            other = find_root (labels, other);
            own = find_root (labels, own);
            labels[MAX (own, other) - 1] = MIN (own, other);
            own = MIN (own, other);
          }
      }
}

static void
label_seeds (FurlongCells *cells, const guint8 *seeds, FurlongCellMode mode)
{
  gssize   size = furlong_ground_size (&cells->ground);
  guint32 *labels = cells->labels;

  for (gssize i = 0; i < size; i++)
    labels[i] = seeds[i] ? (guint32) i + 1 : 0;
  if (mode == FURLONG_CELLS_SHAPES)
    join_shapes (cells);
  for (gssize i = 0; i < size; i++)
    if (labels[i])
      labels[i] = labels[i] == i + 1 ? ++cells->count : labels[labels[i] - 1];
  cells->last_label = cells->count;
}

static void
label_sites (FurlongCells *cells, const guint8 *seeds, const GArray *sites, gboolean has_starts)
{
  for (guint i = 0; i < sites->len; i++)
    {
      gssize pixel =
          furlong_point_index (g_array_index (sites, FurlongPoint, i), cells->ground.width);

      /* A seed loses even its own pixel to one with a long enough head start. */
      if (seeds[pixel] && !cells->labels[pixel]
          && (!has_starts || cells->field->nearest[pixel] == pixel))
        {
          cells->labels[pixel] = i + 1;
          cells->count++;
        }
    }
  cells->last_label = sites->len;
}

gint
furlong_cells_count (const FurlongGround *ground, const guint8 *seeds, FurlongCellMode mode,
                     GError **error)
{
  g_autofree guint32 *labels = furlong_new (guint32, furlong_ground_size (ground), error);
  FurlongCells        cells = { .ground = *ground, .labels = labels };

  if (!labels)
    return -1;
  label_seeds (&cells, seeds, mode);
  return (gint) cells.count;
}

FurlongCells *
furlong_cells_new (const FurlongFieldJob *job, FurlongCellMode mode, const GArray *sites,
                   GError **error)
{
  g_autoptr (FurlongCells) cells = g_new0 (FurlongCells, 1);
  gssize                   size = furlong_ground_size (&job->ground);
  FurlongFieldJob          with_nearest = *job;

  with_nearest.want_nearest = TRUE;
  cells->ground = job->ground;
  cells->has_bisectors =
      job->metric->family == FURLONG_FAMILY_EUCLIDEAN && !job->ground.blocked && !job->starts;
  cells->has_lone_seeds = mode == FURLONG_CELLS_PIXELS;
  cells->field = furlong_field_compute (&with_nearest, error);
  if (!cells->field || !(cells->labels = furlong_new0 (guint32, size, error)))
    return NULL;
  if (sites)
    label_sites (cells, job->seeds, sites, job->starts != NULL);
  else
    label_seeds (cells, job->seeds, mode);
  /* The border of the layer can be a seed, but it has no cell. */
  for (gssize i = 0; i < size; i++)
    if (!isinf (cells->field->distance[i]) && cells->field->nearest[i] != FURLONG_NO_SEED)
      cells->labels[i] = cells->labels[cells->field->nearest[i]];
  return g_steal_pointer (&cells);
}

void
furlong_cells_free (FurlongCells *cells)
{
  if (!cells)
    return;
  furlong_field_free (cells->field);
  g_free (cells->labels);
  g_free (cells);
}

guint32 *
furlong_cells_list_seeds (const FurlongCells *cells, GError **error)
{
  guint32 *seeds = furlong_new0 (guint32, cells->last_label + 1, error);

  for (gssize i = furlong_ground_size (&cells->ground); seeds && i-- > 0;)
    if (cells->labels[i])
      seeds[cells->labels[i]] = cells->field->nearest[i];
  return seeds;
}
