/* A tile is halved again and again, and each half keeps only the seeds that can win in it. */
#include "cells/head-starts.h"

#include <string.h>

#include "support/memory.h"
#include "support/parallel.h"

#define TILE 256

typedef struct
{
  FurlongPoint place;
  gfloat       start;
} Seed;

typedef struct
{
  const FurlongFieldJob *job;
  FurlongField          *field;
  const Seed            *seeds;
  gint                   count, n_across;
} Race;

static inline gdouble
length_of (const Race *race, gdouble x, gdouble y)
{
  x *= race->job->metric->pixel_width;
  y *= race->job->metric->pixel_height;
  return sqrt (x * x + y * y);
}

static inline gdouble
arrival (const Race *race, const Seed *seed, FurlongPoint at)
{
  const FurlongGround *ground = &race->job->ground;
  gint                 x = ABS (at.x - seed->place.x), y = ABS (at.y - seed->place.y);

  return seed->start
         + length_of (race, ground->wrap_x ? MIN (x, ground->width - x) : x,
                      ground->wrap_y ? MIN (y, ground->height - y) : y);
}

static void
fill (const Race *race, const Seed *seeds, gint count, FurlongPoint first, FurlongPoint last)
{
  gint width = race->field->width;

  for (gint y = first.y; y <= last.y; y++)
    for (gint x = first.x; x <= last.x; x++)
      {
        const Seed *best = seeds;
        gdouble     least = arrival (race, best, (FurlongPoint) { x, y });

        for (const Seed *seed = seeds + 1; seed < seeds + count; seed++)
          {
            gdouble own = arrival (race, seed, (FurlongPoint) { x, y });
            /* A seed that is only just overtaken ties along a whole ray, which it must not get. */
            gboolean is_tied = fabs (own - least) <= 1e-12 * least;

            if (is_tied
                    ? (seed->start != best->start ? seed->start < best->start
                                                  : furlong_point_index (seed->place, width)
                                                        < furlong_point_index (best->place, width))
                    : own < least)
              {
                best = seed;
                least = own;
              }
          }
        race->field->distance[(gssize) y * width + x] = (gfloat) least;
        race->field->nearest[(gssize) y * width + x] =
            (guint32) furlong_point_index (best->place, width);
      }
}

static void
divide (const Race *race, Seed *seeds, gint count, FurlongPoint first, FurlongPoint last)
{
  FurlongPoint middle = { (first.x + last.x) / 2, (first.y + last.y) / 2 };
  gboolean     is_wide = last.x - first.x > last.y - first.y;
  gdouble      limit = INFINITY;
  gint         kept = 0;

  for (gint i = 0; i < count; i++)
    limit = MIN (limit, arrival (race, &seeds[i], middle));
  limit = (limit + 2 * length_of (race, last.x - middle.x, last.y - middle.y)) * (1 + 1e-9);
  for (gint i = 0; i < count; i++)
    if (arrival (race, &seeds[i], middle) <= limit)
      {
        Seed near = seeds[i];

        seeds[i] = seeds[kept];
        seeds[kept++] = near;
      }
  if (kept == 1 || MAX (last.x - first.x, last.y - first.y) < 4)
    {
      fill (race, seeds, kept, first, last);
      return;
    }
  divide (race, seeds, kept, first,
          (FurlongPoint) { is_wide ? middle.x : last.x, is_wide ? last.y : middle.y });
  divide (race, seeds, kept,
          (FurlongPoint) { is_wide ? middle.x + 1 : first.x, is_wide ? first.y : middle.y + 1 },
          last);
}

static void
do_tile (gint tile, gpointer scratch, gpointer data)
{
  const Race  *race = data;
  FurlongPoint first = { tile % race->n_across * TILE, tile / race->n_across * TILE };

  memcpy (scratch, race->seeds, (gsize) race->count * sizeof (Seed));
  divide (race, scratch, race->count, first,
          (FurlongPoint) { MIN (first.x + TILE, race->field->width) - 1,
                           MIN (first.y + TILE, race->field->height) - 1 });
}

gboolean
furlong_head_start_field (const FurlongFieldJob *job, FurlongField *field, GError **error)
{
  gssize size = furlong_ground_size (&job->ground);
  Race   race = { job, field, NULL, 0, (field->width + TILE - 1) / TILE };

  for (gssize i = 0; i < size; i++)
    race.count += job->seeds[i];

  g_autofree Seed *seeds = furlong_new (Seed, race.count, error);

  if (!seeds)
    return FALSE;
  for (gssize i = 0, next = 0; i < size; i++)
    if (job->seeds[i])
      seeds[next++] = (Seed) { furlong_point_at (i, field->width), job->starts[i] };
  race.seeds = seeds;
  return furlong_parallel (race.n_across * ((field->height + TILE - 1) / TILE),
                           (gsize) race.count * sizeof (Seed), do_tile, &race, job->progress,
                           error);
}
