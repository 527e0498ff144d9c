#include "cells/relax.h"

#include <string.h>

#include "field/compute/compute.h"
#include "support/memory.h"
#include "support/parallel.h"

/* Rows are summed in bands, which threads take one at a time. */
#define BAND 32
/* A band keeps the sums of this many cells at hand, since adding to the shared ones is slow. */
#define N_SLOTS 4096

/* Sums of offsets from the site. Coordinates would not do, since a cell can wrap round. */
typedef struct
{
  gint64 x, y, weight;
} Moment;

typedef struct
{
  guint32      seed; /* 1 + its pixel, or 0 */
  FurlongPoint site;
  Moment       moment;
} Slot;

typedef struct
{
  const FurlongGround     *ground;
  const FurlongRelaxation *relaxation;
  const FurlongField      *field;
  guint32                 *owners; /* On a seed, the index of its site */
  Moment                  *moments;
  gboolean                 has_holes;
} Round;

static void
empty_slot (const Round *round, Slot *slot)
{
  if (!slot->seed)
    return;

  Moment *moment = &round->moments[round->owners[slot->seed - 1]];

  __atomic_fetch_add (&moment->x, slot->moment.x, __ATOMIC_RELAXED);
  __atomic_fetch_add (&moment->y, slot->moment.y, __ATOMIC_RELAXED);
  __atomic_fetch_add (&moment->weight, slot->moment.weight, __ATOMIC_RELAXED);
  *slot = (Slot) { 0 };
}

static inline Slot *
find_slot (const Round *round, Slot *slots, guint32 seed)
{
  Slot *slot = &slots[seed * 2654435761u >> 20];

  if (slot->seed != seed + 1)
    {
      empty_slot (round, slot);
      slot->seed = seed + 1;
      slot->site = furlong_point_at (seed, round->ground->width);
    }
  return slot;
}

/* Sites settle as densely as the root of the weight, so it is squared. */
static inline gint64
weigh (const guint8 *weights, gint x)
{
  return weights ? (weights[x] * weights[x] + 3) / 4 : 1;
}

static void
sum_row (const Round *round, Slot *slots, gint y)
{
  const FurlongGround *ground = round->ground;
  gint                 width = ground->width;
  const guint32       *nearest = round->field->nearest + (gssize) y * width;
  const gfloat *distances = round->has_holes ? round->field->distance + (gssize) y * width : NULL;
  const guint8 *weights =
      round->relaxation->weights ? round->relaxation->weights + (gssize) y * width : NULL;

  for (gint x = 0; x < width;)
    {
      if (distances && isinf (distances[x]))
        {
          x++;
          continue;
        }

      guint32 seed = nearest[x];
      Slot   *slot = find_slot (round, slots, seed);
      gint    offset = x - slot->site.x, down = y - slot->site.y, end = width;
      gint64  sum = 0, weight = 0;

      /* On ground that tiles, a run ends where its offsets would wrap round. */
      if (ground->wrap_x)
        {
          offset = furlong_wrap_offset (offset, width);
          end = MIN (width, x + width - width / 2 - offset);
        }
      for (; x < end && nearest[x] == seed && !(distances && isinf (distances[x])); x++, offset++)
        {
          sum += weigh (weights, x) * offset;
          weight += weigh (weights, x);
        }
      slot->moment.x += sum;
      slot->moment.y +=
          weight * (ground->wrap_y ? furlong_wrap_offset (down, ground->height) : down);
      slot->moment.weight += weight;
    }
}

static void
sum_band (gint band, gpointer scratch, gpointer data)
{
  const Round *round = data;
  Slot        *slots = scratch;

  for (gint y = band * BAND; y < MIN ((band + 1) * BAND, round->ground->height); y++)
    sum_row (round, slots, y);
  for (gint i = 0; i < N_SLOTS; i++)
    empty_slot (round, &slots[i]);
}

static gboolean
move_sites (const FurlongGround *ground, const FurlongRelaxation *relaxation, const Moment *moments)
{
  gboolean moved = FALSE;

  for (guint i = 0; i < relaxation->sites->len; i++)
    {
      FurlongPoint *site = &g_array_index (relaxation->sites, FurlongPoint, i);
      gdouble       weight = (gdouble) MAX (moments[i].weight, 1);
      FurlongVertex way = { (gdouble) moments[i].x / weight, (gdouble) moments[i].y / weight };
      FurlongPoint  center = {
        furlong_coordinate (site->x + (gint) rint (way.x), ground->width, TRUE),
        furlong_coordinate (site->y + (gint) rint (way.y), ground->height, TRUE)
      };
      gssize from = furlong_point_index (*site, ground->width),
             to = furlong_point_index (center, ground->width);

      if (!relaxation->seeds[to] && !(ground->blocked && ground->blocked[to])
          && moments[i].weight > 0)
        {
          relaxation->seeds[from] = 0;
          relaxation->seeds[to] = 1;
          if (relaxation->starts)
            relaxation->starts[to] = relaxation->starts[from];
          *site = center;
          moved = TRUE;
        }
      if (relaxation->centers)
        relaxation->centers[i] = furlong_point_equal (*site, center)
                                     ? (FurlongVertex) { center.x + way.x - rint (way.x),
                                                         center.y + way.y - rint (way.y) }
                                     : furlong_vertex_at (*site);
    }
  return moved;
}

gboolean
furlong_relax (const FurlongFieldJob *job, const FurlongRelaxation *relaxation, gint rounds,
               GError **error)
{
  const FurlongGround *ground = &job->ground;
  const GArray        *sites = relaxation->sites;
  g_autofree guint32  *owners = furlong_new (guint32, furlong_ground_size (ground), error);
  g_autofree Moment   *moments = owners ? furlong_new (Moment, sites->len, error) : NULL;
  FurlongFieldJob      with_nearest = *job;
  gboolean             has_holes =
      ground->blocked || job->max_distance > 0 || job->metric->family != FURLONG_FAMILY_EUCLIDEAN;

  with_nearest.want_nearest = TRUE;
  for (gint done = 0; moments && done < rounds; done++)
    {
      furlong_progress_stage (job->progress, 0.8 * done / rounds, 0.8 * (done + 1) / rounds);

      g_autoptr (FurlongField) field = furlong_field_compute (&with_nearest, error);

      /* Of several sites on one pixel, the first has the cell. */
      for (guint i = sites->len; i-- > 0;)
        owners[furlong_point_index (g_array_index (sites, FurlongPoint, i), ground->width)] = i;
      memset (moments, 0, sites->len * sizeof *moments);
      if (!field
          || !furlong_parallel (
              (ground->height + BAND - 1) / BAND, N_SLOTS * sizeof (Slot), sum_band,
              &(Round) { ground, relaxation, field, owners, moments, has_holes }, NULL, error))
        return FALSE;
      if (!move_sites (ground, relaxation, moments))
        break;
    }
  return moments != NULL;
}
