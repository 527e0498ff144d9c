/* Works in rounds. Each triangulates the points afresh, prices every removal and one addition for
 * each of the worse triangles, and makes all the trades that pay and do not touch one another.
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
/* The median error is estimated from so many triangles. */
#define MEDIAN_SAMPLES 2048
#define RUN            256
/* Mending a sharp edge takes a round for each point along it. */
#define MAX_MENDING_ROUNDS 64
/* It is worth a round while the triangles that need it hold this part of the error. */
#define LEAST_MENDING 0.1
/* With fewer points, rounds are quick however many there are. */
#define LEAST_CROWD 4096

/* A round aims this far from each triangle's worst pixel toward the middle of its error. With one
 * aim for all rounds, the same poor offers would be turned down again and again.
 */
static const gdouble aims[] = { 0, 1, 0.5 };

/* What it costs to remove a point. The price stands for as long as the point's neighbors do. */
typedef struct
{
  gfloat  cost;
  guint32 neighbors; /* This is a hash, or 0 if there is no price yet. */
} Price;

typedef struct
{
  const FurlongStrips *strips;
  gdouble              aim;
  gdouble              worst_allowed; /* A worse pixel gets a point outside the budget. */
  gfloat               least_priced;  /* A triangle with less error gets no offer. */
  FurlongMesh         *mesh;
  /* For each triangle: */
  FurlongFit *fits;
  gfloat     *gains; /* This is what adding its aimed `worst` pixel saves. */
  guint8     *is_taken;
  /* For each point: */
  gint   *edges; /* This is the edge that furlong_star_find wants. */
  gfloat *costs; /* This is what removing it costs, or infinity if it must stay. */
  guint8 *is_removed;
  GArray *prices; /* It has Price items, and outlives the round. */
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
      round->fits[i] = round->strips->fit_triangle (round->strips, corners);
    }
}

static FurlongPoint
find_cavity (const Round *round, gint triangle, FurlongCavity *cavity)
{
  FurlongPoint point = furlong_point_at (round->fits[triangle].worst, round->mesh->width);

  furlong_cavity_find (cavity, round->mesh, triangle, point);
  return point;
}

/* Moves the triangle's `worst` pixel, unless that takes it outside or onto a corner. */
static void
take_aim (const Round *round, gint triangle)
{
  const FurlongMesh *mesh = round->mesh;
  FurlongFit        *fit = &round->fits[triangle];
  FurlongPoint       point = furlong_point_at (fit->worst, mesh->width), corners[3];
  gint               n_sides = 0;

  point.x += (gint) ((fit->middle.x - point.x) * round->aim);
  point.y += (gint) ((fit->middle.y - point.y) * round->aim);
  furlong_mesh_corners (mesh, triangle, corners);
  for (gint i = 0; i < 3; i++)
    {
      gint64 turn = furlong_turn (corners[i], corners[(i + 1) % 3], point);

      n_sides += turn == 0;
      if (turn < 0)
        return;
    }
  if (n_sides < 2 && point.x < mesh->width && point.y < mesh->height)
    fit->worst = (gint32) furlong_point_index (point, mesh->width);
}

static void
price_additions (gint run, gpointer scratch G_GNUC_UNUSED, gpointer data)
{
  const Round           *round = data;
  g_auto (FurlongCavity) cavity = { 0 };

  for (gint i = run * RUN; i < MIN ((run + 1) * RUN, round->mesh->n_triangles); i++)
    {
      const FurlongFit *fit = &round->fits[i];
      gboolean          must_mend = fit->worst >= 0 && fit->peak > round->worst_allowed;

      round->gains[i] = must_mend ? INFINITY : -INFINITY;
      if (must_mend || fit->worst < 0 || fit->error < round->least_priced)
        continue;
      take_aim (round, i);

      FurlongPoint point = find_cavity (round, i, &cavity);

      round->gains[i] =
          (gfloat) (sum_errors (round, cavity.triangles, cavity.n_triangles)
                    - furlong_fit_cavity (round->strips, round->mesh, &cavity, point));
    }
}

static guint32
hash_neighbors (const FurlongStar *star, gint width)
{
  guint64 sum = 0;

  for (gint i = 0; i < star->n_neighbors; i++)
    {
      guint64 mixed = (guint64) furlong_point_index (star->neighbors[i], width) * 2654435761u;

      sum += mixed * mixed;
    }
  return (guint32) (sum >> 32) | 1;
}

static void
price_removals (gint run, gpointer scratch G_GNUC_UNUSED, gpointer data)
{
  const Round *round = data;
  FurlongStar  star = { 0 };

  for (gint i = run * RUN; i < MIN ((run + 1) * RUN, round->mesh->n_points); i++)
    {
      Price *price = &g_array_index (round->prices, Price, i);

      round->costs[i] = INFINITY;
      if (!furlong_star_find (&star, round->mesh, round->edges[i]))
        continue;

      guint32 neighbors = hash_neighbors (&star, round->mesh->width);

      if (price->neighbors != neighbors)
        *price = (Price) { (gfloat) (furlong_fit_hole (round->strips, &star)
                                     - sum_errors (round, star.triangles, star.n_triangles)),
                           neighbors };
      round->costs[i] = price->cost;
    }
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
  const FurlongMesh *mesh = round->mesh = furlong_mesh_new (
      round->strips->levels->width, round->strips->levels->height, pixels, progress, error);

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

/* Whether the picture is like dithering, where nearly every pixel will need a point. Mending only
 * triangles that do not touch would take a great many rounds there, and save few points.
 */
static gboolean
is_crowded (const Round *round)
{
  const FurlongMesh *mesh = round->mesh;
  gint               n_mended = 0;

  for (gint i = 0; i < mesh->n_triangles; i++)
    n_mended += round->gains[i] == INFINITY;
  return mesh->n_points >= LEAST_CROWD
         && (n_mended > mesh->n_triangles / 2 || mesh->n_points > mesh->width * mesh->height / 4);
}

/* Marks the points to remove, and lists the pixels to add as keyed items. */
static gboolean
choose_trades (Round *round, gint room, GArray *added, GError **error)
{
  g_auto (FurlongCavity) cavity = { 0 };
  g_autofree guint64    *additions = rank (round->gains, round->mesh->n_triangles, TRUE, error);
  g_autofree guint64    *removals =
      additions ? rank (round->costs, round->mesh->n_points, FALSE, error) : NULL;
  const guint64 *cheapest = removals;
  gboolean       mends_all = is_crowded (round);

  for (gint i = 0; removals && i < round->mesh->n_triangles; i++)
    {
      gint triangle = (gint) (guint32) additions[i];

      if (round->gains[triangle] == -INFINITY)
        break;
      if (mends_all && isinf (round->gains[triangle]))
        round->is_taken[triangle] = TRUE;
      else
        {
          find_cavity (round, triangle, &cavity);
          if (!take (round, cavity.triangles, cavity.n_triangles))
            continue;
        }
      if (isinf (round->gains[triangle]) && round->mesh->n_points + room < FURLONG_MAX_POINTS)
        room++;
      if ((gint) added->len >= room && !make_room (round, &cheapest, round->gains[triangle]))
        break;
      g_array_append_vals (
          added, &(guint64) { furlong_keyed ((guint32) round->fits[triangle].worst, 0) }, 1);
    }
  return removals != NULL;
}

/* Hardly any trade goes to the better half of the triangles, unless there are points to spare. */
static gboolean
find_least_priced (Round *round, gint room, GError **error)
{
  gint   stride = round->mesh->n_triangles / MEDIAN_SAMPLES, count = 0;
  gfloat errors[MEDIAN_SAMPLES];

  if (stride == 0 || room > round->mesh->n_points / 20)
    return TRUE;
  for (gint i = 0; i < stride * MEDIAN_SAMPLES; i += stride)
    errors[count++] = round->fits[i].error;

  g_autofree guint64 *order = rank (errors, count, FALSE, error);

  if (order)
    round->least_priced = errors[(guint32) order[count / 2]];
  return order != NULL;
}

/* `chosen` has keyed items: a pixel, and 1 + the index of its price, or 0 if it has none. */
static gboolean
keep_chosen (GArray *chosen, GArray *pixels, GArray *prices, GError **error)
{
  if (!furlong_sort_keyed ((guint64 *) chosen->data, chosen->len, error))
    return FALSE;

  g_autofree Price *old = g_array_steal (prices, NULL);

  g_array_set_size (pixels, chosen->len);
  g_array_set_size (prices, chosen->len);
  for (guint i = 0; i < chosen->len; i++)
    {
      guint64 item = g_array_index (chosen, guint64, i);

      g_array_index (pixels, guint32, i) = (guint32) (item >> 32);
      g_array_index (prices, Price, i) = (guint32) item ? old[(guint32) item - 1] : (Price) { 0 };
    }
  return TRUE;
}

static gboolean
trade (Round *round, GArray *pixels, gint budget, FurlongProgress *progress, GError **error)
{
  g_autoptr (GArray) chosen = g_array_new (FALSE, FALSE, sizeof (guint64));
  gint               room = MAX (budget - (gint) pixels->len, 0);

  if (!find_least_priced (round, room, error)
      || !run_over (round, round->mesh->n_triangles, price_additions, progress, error)
      || !run_over (round, round->mesh->n_points, price_removals, progress, error)
      || !choose_trades (round, room, chosen, error))
    return FALSE;
  for (guint i = 0; i < pixels->len; i++)
    if (!round->is_removed[i])
      g_array_append_vals (
          chosen, &(guint64) { furlong_keyed (g_array_index (pixels, guint32, i), i + 1) }, 1);
  return keep_chosen (chosen, pixels, round->prices, error);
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
  g_autoptr (GArray) prices =
      g_array_set_size (g_array_new (FALSE, TRUE, sizeof (Price)), pixels->len);
  g_autoptr (FurlongStrips) strips = furlong_strips_new (levels, NULL, error);

  if (!strips)
    return FALSE;
  for (gint n_rounds = 0;; n_rounds++)
    {
      g_auto (Round) round = { .strips = strips,
                               .prices = prices,
                               .aim = aims[(gsize) n_rounds % G_N_ELEMENTS (aims)],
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
