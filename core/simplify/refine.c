/* Works in rounds. Each triangulates the points afresh, prices every removal and one addition for
 * each triangle, and makes all the trades that pay and do not touch one another.
 */
#include "simplify/refine.h"

#include <math.h>
#include <string.h>

#include "simplify/sort.h"
#include "simplify/fit.h"
#include "support/memory.h"
#include "support/parallel.h"

#define MAX_ROUNDS 24
/* A round that saves less of the error than this (0.04 dB) is the last. */
#define LEAST_SAVING 0.01
#define RUN          256
/* Mending a sharp edge takes a round for each point along it. */
#define MAX_MENDING_ROUNDS 64
/* It is worth a round while the triangles that need it hold this part of the error. */
#define LEAST_MENDING 0.1

typedef struct
{
  const FurlongLevels *levels;
  gdouble              worst_allowed; /* a pixel with more error gets a point outside the budget */
  FurlongMesh         *mesh;
  /* For each triangle: */
  FurlongFit *fits;
  gfloat     *gains; /* from adding its worst pixel */
  guint8     *is_taken;
  /* For each point: */
  gint   *edges; /* as furlong_star_find wants it */
  gfloat *costs; /* of removing it; infinite if it must stay */
  guint8 *is_removed;
} Round;

static void
clear_round (Round *round)
{
  furlong_mesh_free (round->mesh);
  g_free (round->fits);
  g_free (round->gains);
  g_free (round->is_taken);
  g_free (round->edges);
  g_free (round->costs);
  g_free (round->is_removed);
}

G_DEFINE_AUTO_CLEANUP_CLEAR_FUNC (Round, clear_round)

static gdouble
sum_errors (const Round *round, const gint *triangles, gint count)
{
  gdouble sum = 0;

  for (gint i = 0; i < count; i++)
    sum += round->fits[triangles[i]].error;
  return sum;
}

static void
fit_triangles (gint run, gpointer scratch G_GNUC_UNUSED, gpointer data)
{
  const Round *round = data;

  for (gint i = run * RUN; i < MIN ((run + 1) * RUN, round->mesh->n_triangles); i++)
    {
      FurlongPoint corners[3];

      furlong_mesh_corners (round->mesh, i, corners);
      round->fits[i] = furlong_fit_triangle (round->levels, round->mesh, corners);
    }
}

static FurlongPoint
find_cavity (const Round *round, gint triangle, FurlongCavity *cavity)
{
  FurlongPoint point = furlong_point_at (round->fits[triangle].worst, round->mesh->width);

  furlong_cavity_find (cavity, round->mesh, triangle, point);
  return point;
}

static void
price_additions (gint run, gpointer scratch G_GNUC_UNUSED, gpointer data)
{
  const Round           *round = data;
  g_auto (FurlongCavity) cavity = furlong_cavity_make ();

  for (gint i = run * RUN; i < MIN ((run + 1) * RUN, round->mesh->n_triangles); i++)
    {
      round->gains[i] = -INFINITY;
      if (round->fits[i].worst < 0)
        continue;
      round->gains[i] = INFINITY;
      if (round->fits[i].peak > round->worst_allowed)
        continue;

      FurlongPoint point = find_cavity (round, i, &cavity);

      round->gains[i] =
          (gfloat) (sum_errors (round, (gint *) cavity.triangles->data,
                                (gint) cavity.triangles->len)
                    - furlong_fit_cavity (round->levels, round->mesh, &cavity, point));
    }
}

static void
price_removals (gint run, gpointer scratch G_GNUC_UNUSED, gpointer data)
{
  const Round *round = data;
  FurlongStar  star = { 0 };

  for (gint i = run * RUN; i < MIN ((run + 1) * RUN, round->mesh->n_points); i++)
    round->costs[i] = furlong_star_find (&star, round->mesh, round->edges[i])
                          ? (gfloat) (furlong_fit_hole (round->levels, round->mesh, &star)
                                      - sum_errors (round, star.triangles, star.n_triangles))
                          : INFINITY;
}

static gboolean
run_over (Round *round, gint count, FurlongItemFunc func, FurlongProgress *progress, GError **error)
{
  return furlong_parallel ((count - 1) / RUN + 1, 0, func, round, progress, error);
}

/* Triangulates, and measures each triangle. */
static gboolean
start_round (Round *round, const GArray *pixels, FurlongProgress *progress, GError **error)
{
  const FurlongMesh *mesh = round->mesh =
      furlong_mesh_new (round->levels->width, round->levels->height, pixels, progress, error);

  if (!mesh || !(round->fits = furlong_new (FurlongFit, mesh->n_triangles, error))
      || !(round->gains = furlong_new (gfloat, mesh->n_triangles, error))
      || !(round->is_taken = furlong_new0 (guint8, mesh->n_triangles, error))
      || !(round->edges = furlong_new0 (gint, mesh->n_points + 3, error))
      || !(round->costs = furlong_new (gfloat, mesh->n_points, error))
      || !(round->is_removed = furlong_new0 (guint8, mesh->n_points, error)))
    return FALSE;
  for (gint edge = 0; edge < 3 * mesh->n_triangles; edge++)
    round->edges[mesh->starts[edge]] = edge;
  for (gint edge = 0; edge < 3 * mesh->n_triangles; edge++)
    if (mesh->twins[edge] == FURLONG_NO_EDGE)
      round->edges[mesh->starts[edge]] = edge;
  return run_over (round, mesh->n_triangles, fit_triangles, progress, error);
}

/* The indices of the numbers, as keyed items, from the least up or from the greatest down. */
static guint64 *
rank (const gfloat *numbers, gint count, gboolean greatest_first, GError **error)
{
  g_autofree guint64 *order = furlong_new (guint64, count, error);

  for (gint i = 0; order && i < count; i++)
    {
      guint32 bits;

      memcpy (&bits, numbers + i, sizeof bits);
      bits = bits >> 31 ? ~bits : bits | 1u << 31;
      order[i] = furlong_keyed (greatest_first ? ~bits : bits, (guint32) i);
    }
  return order && furlong_sort_keyed (order, count, error) ? g_steal_pointer (&order) : NULL;
}

/* A price holds only while no other change touches the same triangles. */
static gboolean
take (Round *round, const gint *triangles, gint count)
{
  for (gint i = 0; i < count; i++)
    if (round->is_taken[triangles[i]])
      return FALSE;
  for (gint i = 0; i < count; i++)
    round->is_taken[triangles[i]] = TRUE;
  return TRUE;
}

/* Removes the cheapest point that is still free to go, if it costs less than `gain`. */
static gboolean
make_room (Round *round, const guint64 **cheapest, gfloat gain)
{
  FurlongStar star = { 0 };

  /* The corners' infinite cost ends the list. */
  while (round->costs[(guint32) * *cheapest] < gain)
    {
      guint32 point = (guint32) * (*cheapest)++;

      if (furlong_star_find (&star, round->mesh, round->edges[point])
          && take (round, star.triangles, star.n_triangles))
        return round->is_removed[point] = TRUE;
    }
  return FALSE;
}

/* Marks the points to remove, and lists the pixels to add as keyed items. */
static gboolean
choose_trades (Round *round, gint room, GArray *added, GError **error)
{
  g_auto (FurlongCavity) cavity = furlong_cavity_make ();
  g_autofree guint64    *additions = rank (round->gains, round->mesh->n_triangles, TRUE, error);
  g_autofree guint64    *removals =
      additions ? rank (round->costs, round->mesh->n_points, FALSE, error) : NULL;
  const guint64 *cheapest = removals;

  for (gint i = 0; removals && i < round->mesh->n_triangles; i++)
    {
      gint triangle = (gint) (guint32) additions[i];

      if (round->fits[triangle].worst < 0)
        break;
      find_cavity (round, triangle, &cavity);
      if (!take (round, (gint *) cavity.triangles->data, (gint) cavity.triangles->len))
        continue;
      if (isinf (round->gains[triangle]) && round->mesh->n_points + room < FURLONG_MAX_POINTS)
        room++;
      if ((gint) added->len >= room && !make_room (round, &cheapest, round->gains[triangle]))
        break;
      g_array_append_vals (
          added, &(guint64) { furlong_keyed ((guint32) round->fits[triangle].worst, 0) }, 1);
    }
  return removals != NULL;
}

static gboolean
trade (Round *round, GArray *pixels, gint budget, FurlongProgress *progress, GError **error)
{
  g_autoptr (GArray) chosen = g_array_new (FALSE, FALSE, sizeof (guint64));

  if (!run_over (round, round->mesh->n_triangles, price_additions, progress, error)
      || !run_over (round, round->mesh->n_points, price_removals, progress, error)
      || !choose_trades (round, MAX (budget - (gint) pixels->len, 0), chosen, error))
    return FALSE;
  for (guint i = 0; i < pixels->len; i++)
    if (!round->is_removed[i])
      g_array_append_vals (chosen,
                           &(guint64) { furlong_keyed (g_array_index (pixels, guint32, i), 0) }, 1);
  if (!furlong_sort_keyed ((guint64 *) chosen->data, chosen->len, error))
    return FALSE;
  g_array_set_size (pixels, chosen->len);
  for (guint i = 0; i < pixels->len; i++)
    g_array_index (pixels, guint32, i) = (guint32) (g_array_index (chosen, guint64, i) >> 32);
  return TRUE;
}

/* Of the triangles that have a pixel with more than `peak`. */
static gdouble
sum_errors_above (const Round *round, gdouble peak)
{
  gdouble sum = 0;

  for (gint i = 0; i < round->mesh->n_triangles; i++)
    sum += round->fits[i].peak > peak ? round->fits[i].error : 0;
  return sum;
}

gboolean
furlong_refine_points (const FurlongLevels *levels, GArray *pixels, gint budget,
                       gdouble largest_miss, FurlongProgress *progress, GError **error)
{
  g_autoptr (GArray) best = g_array_new (FALSE, FALSE, sizeof (guint32));
  gdouble            least_error = INFINITY, last_error = INFINITY;
  gdouble            start = progress ? progress->start : 0, end = progress ? progress->end : 1;
  guint              last_count = 0;

  for (gint n_rounds = 0;; n_rounds++)
    {
      g_auto (Round) round = { .levels = levels,
                               .worst_allowed = largest_miss * largest_miss * levels->n_channels };
      /* Nobody knows how many rounds there will be, so each takes a share of what is left. */
      gdouble done = end - (end - start) * pow (0.85, n_rounds);

      furlong_progress_stage (progress, done, done);
      if (!start_round (&round, pixels, progress, error))
        return FALSE;

      gdouble  sum = sum_errors_above (&round, -1);
      gboolean mends = n_rounds < MAX_MENDING_ROUNDS
                       && sum_errors_above (&round, round.worst_allowed) > sum * LEAST_MENDING;

      /* Neighbouring trades can spoil one another, so the last round need not be the best. */
      if (sum <= least_error)
        g_array_append_vals (g_array_set_size (best, 0), pixels->data, pixels->len);
      least_error = MIN (least_error, sum);
      if (!mends && pixels->len <= last_count
          && (sum >= last_error * (1 - LEAST_SAVING) || n_rounds >= MAX_ROUNDS))
        break;
      last_error = sum;
      last_count = pixels->len;
      round.worst_allowed = mends ? round.worst_allowed : INFINITY;
      if (!trade (&round, pixels, budget, progress, error))
        return FALSE;
    }
  g_array_append_vals (g_array_set_size (pixels, 0), best->data, best->len);
  return TRUE;
}
