/* Trades points that save little error for points that would save more, in rounds.
 *
 * A round measures each triangle's squared error. Each of the worse triangles offers one pixel as a
 * new point, and that offer's gain is the error that the fan in its cavity would save. Each point's
 * cost is the error that closing its hole would add. The greatest gains are then paired with the
 * least costs, for as long as that pays. A price holds only while its triangles stay as they are,
 * so the trades of one round never share a triangle.
 *
 * Apart from trades, "mending" gives a point to any pixel that is off by too much: see refine.h.
 */
#include "simplify/refine.h"

#include <math.h>
#include <string.h>

#include "simplify/fit.h"
#include "simplify/sort.h"
#include "support/memory.h"
#include "support/parallel.h"

#define MAX_ROUNDS 24
/* A round that saves less of the error than this (0.04 dB) is the last. With many points it must
 * save twice as much, and in a hurry three times.
 */
#define LEAST_SAVING 0.01
/* Triangles from which the spread of the errors is estimated. */
#define ERROR_SAMPLES 2048
#define RUN           256
/* In a hurry, a triangle sits out a round if it gained less than this part of the poorest trade. */
#define POOR_OFFER 0.5f
/* Mending a sharp edge takes a round for each point along it. */
#define MAX_MENDING_ROUNDS 64
/* Mending goes on while the triangles that need it hold this part of the error. */
#define LEAST_MENDING 0.1
/* With fewer points, rounds are so quick that `is_crowded` need not save any. */
#define LEAST_CROWD 4096

/* A round aims this far from each triangle's worst pixel toward the middle of its error. With one
 * aim for all rounds, the same poor offers would be turned down again and again.
 */
static const gdouble aims[] = { 0, 1, 0.5 };

/* The triangles that an offer would replace. Kept from pricing it, they spare the one thread that
 * chooses the trades a search all over the mesh.
 */
typedef struct
{
  gint count; /* 0 if they are not known, or too many. */
  gint triangles[7];
} Claim;

typedef struct
{
  const FurlongStrips *strips;
  gboolean             hurries; /* A large budget is to be spent, so fewer offers are priced. */
  gboolean             grows;   /* Much of the budget is still to be spent. */
  gdouble              aim;
  gdouble              worst_allowed; /* A worse pixel gets a point outside the budget. */
  gfloat               least_priced;  /* A triangle with less error gets no offer. */
  gfloat               least_gain;    /* Of the latest trade made. */
  FurlongMesh         *mesh;
  /* For each triangle: */
  FurlongFit *fits;
  guint32    *offers; /* The pixel that it offers as a point. */
  gfloat     *gains;  /* The error that adding that pixel saves. */
  Claim      *claims; /* Only during `trade`. */
  guint8     *is_old; /* Unchanged since the last round. */
  guint8     *is_taken;
  gint       *places; /* Its number in the next round. */
  /* For each point: */
  gint   *edges; /* The edge that furlong_star_find wants. */
  gfloat *costs; /* The error that removing it adds. Infinity keeps it, and NaN is not known yet. */
  guint8 *is_removed;
} Round;

static void
clear_round (Round *round)
{
  furlong_mesh_free (round->mesh);
  g_free (round->fits);
  g_free (round->offers);
  g_free (round->gains);
  g_free (round->is_old);
  g_free (round->is_taken);
  g_free (round->places);
  g_free (round->edges);
  g_free (round->costs);
  g_free (round->is_removed);
  *round = (Round) { 0 };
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

      if (round->is_old[i])
        continue;
      furlong_mesh_corners (round->mesh, i, corners);
      round->fits[i] = round->strips->fit_triangle (round->strips, corners);
    }
}

static FurlongPoint
find_cavity (const Round *round, gint triangle, FurlongCavity *cavity)
{
  FurlongPoint point = furlong_point_at (round->offers[triangle], round->mesh->width);

  furlong_cavity_find (cavity, round->mesh, triangle, point);
  return point;
}

/* Moves the triangle's offer, unless that takes it outside or onto a corner. */
static void
take_aim (const Round *round, gint triangle)
{
  const FurlongMesh *mesh = round->mesh;
  const FurlongFit  *fit = &round->fits[triangle];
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
    round->offers[triangle] = (guint32) furlong_point_index (point, mesh->width);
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
      gboolean          sits_out = round->hurries && !round->grows && round->is_old[i]
                          && isfinite (round->gains[i])
                          && round->gains[i] < round->least_gain * POOR_OFFER;

      round->offers[i] = (guint32) fit->worst;
      round->claims[i].count = 0;
      round->gains[i] = must_mend ? INFINITY : -INFINITY;
      if (must_mend || sits_out || fit->worst < 0 || fit->error < round->least_priced)
        continue;
      take_aim (round, i);

      FurlongPoint point = find_cavity (round, i, &cavity);
      Claim       *claim = &round->claims[i];

      claim->count =
          (gsize) cavity.n_triangles <= G_N_ELEMENTS (claim->triangles) ? cavity.n_triangles : 0;
      memcpy (claim->triangles, cavity.triangles, (gsize) claim->count * sizeof (gint));
      round->gains[i] =
          (gfloat) (sum_errors (round, cavity.triangles, cavity.n_triangles)
                    - furlong_fit_cavity (round->strips, round->mesh, &cavity, point));
    }
}

static void
price_removals (gint run, gpointer scratch G_GNUC_UNUSED, gpointer data)
{
  const Round *round = data;
  FurlongStar  star = { 0 };

  for (gint i = run * RUN; i < MIN ((run + 1) * RUN, round->mesh->n_points); i++)
    if (isnan (round->costs[i]))
      round->costs[i] = furlong_star_find (&star, round->mesh, round->edges[i])
                            ? (gfloat) (furlong_fit_hole (round->strips, &star)
                                        - sum_errors (round, star.triangles, star.n_triangles))
                            : INFINITY;
}

static gboolean
run_over (Round *round, gint count, FurlongItemFunc func, FurlongProgress *progress, GError **error)
{
  return furlong_parallel ((count - 1) / RUN + 1, 0, func, round, progress, error);
}

/* What the last round has left alone need not be measured or priced again. */
static void
keep_unchanged (Round *round, const Round *last)
{
  const FurlongMesh *mesh = round->mesh, *old = last->mesh;

  round->least_gain = last->least_gain;
  for (gint i = 0, place = 0; i < old->n_points; i++)
    {
      while (furlong_comes_before (mesh->points[place], old->points[i]))
        place++;
      if (!last->is_removed[i])
        round->costs[place] = last->costs[i];
    }
  for (gint i = 0; i < old->n_triangles; i++)
    if (!last->is_taken[i]
        && furlong_point_equal (old->points[old->starts[3 * i + 2]],
                                mesh->points[mesh->starts[3 * last->places[i] + 2]]))
      {
        round->fits[last->places[i]] = last->fits[i];
        round->gains[last->places[i]] = last->gains[i];
        round->is_old[last->places[i]] = TRUE;
      }
}

/* Triangulates, and measures each triangle. `last` is the round before, or zeroed. */
static gboolean
start_round (Round *round, const Round *last, const GArray *pixels, FurlongProgress *progress,
             GError **error)
{
  const FurlongLevels *levels = round->strips->levels;
  const FurlongMesh   *mesh = round->mesh =
      last->mesh ? furlong_mesh_grow (last->mesh, pixels, last->places, progress, error)
                   : furlong_mesh_new (levels->width, levels->height, pixels, progress, error);

  if (!mesh || !(round->fits = furlong_new (FurlongFit, mesh->n_triangles, error))
      || !(round->is_old = furlong_new0 (guint8, mesh->n_triangles, error))
      || !(round->offers = furlong_new (guint32, mesh->n_triangles, error))
      || !(round->gains = furlong_new (gfloat, mesh->n_triangles, error))
      || !(round->is_taken = furlong_new0 (guint8, mesh->n_triangles, error))
      || !(round->places = furlong_new (gint, mesh->n_triangles, error))
      || !(round->edges = furlong_new0 (gint, mesh->n_points + 3, error))
      || !(round->costs = furlong_new (gfloat, mesh->n_points + 3, error))
      || !(round->is_removed = furlong_new0 (guint8, mesh->n_points, error)))
    return FALSE;
  for (gint i = 0; i < mesh->n_points; i++)
    round->costs[i] = NAN;
  if (last->mesh)
    keep_unchanged (round, last);
  for (gint edge = 0; edge < 3 * mesh->n_triangles; edge++)
    round->edges[mesh->starts[edge]] = edge;
  for (gint i = 0; i < mesh->n_triangles; i++)
    for (gint edge = 3 * i; edge < 3 * i + 3; edge++)
      {
        if (mesh->twins[edge] == FURLONG_NO_EDGE)
          round->edges[mesh->starts[edge]] = edge;
        if (!round->is_old[i])
          round->costs[mesh->starts[edge]] = NAN;
      }
  return run_over (round, mesh->n_triangles, fit_triangles, progress, error);
}

/* The indices of the numbers, as keyed items, from the least up or from the greatest down. Numbers
 * within 1 % may count as equal, which halves the work.
 */
static guint64 *
rank (const gfloat *numbers, gint count, gboolean greatest_first, GError **error)
{
  g_autofree guint64 *order = furlong_new (guint64, count, error);

  for (gint i = 0; order && i < count; i++)
    {
      guint32 bits;

      memcpy (&bits, numbers + i, sizeof bits);
      bits = bits >> 31 ? ~bits : bits | 1u << 31;
      order[i] = furlong_keyed ((greatest_first ? ~bits : bits) >> 16, (guint32) i);
    }
  return order && furlong_sort_keyed (order, count, error) ? g_steal_pointer (&order) : NULL;
}

/* Claims the triangles for a trade, unless another trade has one of them. */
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

static gboolean
take_cavity (Round *round, gint triangle, FurlongCavity *cavity)
{
  const Claim *claim = &round->claims[triangle];

  if (claim->count > 0)
    return take (round, claim->triangles, claim->count);
  find_cavity (round, triangle, cavity);
  return take (round, cavity->triangles, cavity->n_triangles);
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
      else if (round->is_taken[triangle] || !take_cavity (round, triangle, &cavity))
        continue;
      if (isinf (round->gains[triangle]) && round->mesh->n_points + room < FURLONG_MAX_POINTS)
        room++;
      if ((gint) added->len >= room && !make_room (round, &cheapest, round->gains[triangle]))
        break;
      round->least_gain = round->gains[triangle];
      g_array_append_vals (added, &(guint64) { furlong_keyed (round->offers[triangle], 0) }, 1);
    }
  return removals != NULL;
}

/* The share of the triangles, from the best up, that make no offer. Hardly any trade goes to the
 * better half. A draft grows best by few points at a time, where the error is worst.
 */
static gdouble
choose_unpriced_share (const Round *round)
{
  if (round->hurries)
    return round->grows ? 0.85 : 0.65;
  return round->grows ? 0 : 0.5;
}

static gboolean
find_least_priced (Round *round, GError **error)
{
  gint    stride = round->mesh->n_triangles / ERROR_SAMPLES, count = 0;
  gdouble share = choose_unpriced_share (round);
  gfloat  errors[ERROR_SAMPLES];

  if (stride == 0 || share == 0)
    return TRUE;
  for (gint i = 0; i < stride * ERROR_SAMPLES; i += stride)
    /* Triangles with nothing to offer must not fill the few places of a hurried round. */
    if (!round->hurries || round->fits[i].worst >= 0)
      errors[count++] = round->fits[i].error;
  if (count == 0)
    return TRUE;

  g_autofree guint64 *order = rank (errors, count, FALSE, error);

  if (order)
    round->least_priced = errors[(guint32) order[(gint) (count * share)]];
  return order != NULL;
}

/* Replaces `pixels` with the points that stay and those that come, and takes the others out of the
 * mesh.
 */
static void
make_trades (Round *round, const GArray *added, GArray *pixels)
{
  FurlongMesh   *mesh = round->mesh;
  const guint64 *next = (const guint64 *) added->data;
  FurlongStar    star = { 0 };
  guint32       *to = (guint32 *) g_array_set_size (pixels, pixels->len + added->len)->data;
  guint          count = 0, n_added = 0;

  for (gint i = 0; i < mesh->n_points; i++)
    {
      guint32 pixel = (guint32) furlong_point_index (mesh->points[i], mesh->width);

      while (n_added < added->len && next[n_added] >> 32 < pixel)
        to[count++] = (guint32) (next[n_added++] >> 32);
      if (!round->is_removed[i])
        to[count++] = pixel;
      else if (furlong_star_find (&star, mesh, round->edges[i]))
        furlong_star_remove (&star, mesh, round->edges[i]);
    }
  g_array_set_size (pixels, count);
}

static gboolean
trade (Round *round, GArray *pixels, gint budget, FurlongProgress *progress, GError **error)
{
  g_autoptr (GArray) added = g_array_new (FALSE, FALSE, sizeof (guint64));
  gint               room = MAX (budget - (gint) pixels->len, 0);
  g_autofree Claim  *claims = round->claims = furlong_new (Claim, round->mesh->n_triangles, error);

  round->grows = room > round->mesh->n_points / 20;

  /* A point with no price is not removed. */
  gboolean removes = !(round->grows && round->hurries);

  if (!claims || !find_least_priced (round, error)
      || !run_over (round, round->mesh->n_triangles, price_additions, progress, error)
      || (removes && !run_over (round, round->mesh->n_points, price_removals, progress, error))
      || !choose_trades (round, room, added, error)
      || !furlong_sort_keyed ((guint64 *) added->data, added->len, error))
    return FALSE;
  make_trades (round, added, pixels);
  return TRUE;
}

/* The error of the triangles whose worst pixel has more than `peak`. */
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
                       gdouble largest_miss, FurlongMesh **mesh, FurlongProgress *progress,
                       GError **error)
{
  g_autoptr (GArray) best = g_array_new (FALSE, FALSE, sizeof (guint32));
  gdouble            least_error = INFINITY, last_error = INFINITY;
  gdouble            start = progress ? progress->start : 0, end = progress ? progress->end : 1;
  guint              last_count = 0;
  g_autoptr (FurlongStrips) strips = furlong_strips_new (levels, NULL, error);
  g_auto (Round)            round = { 0 };

  if (!strips)
    return FALSE;
  for (gint n_rounds = 0;; n_rounds++)
    {
      g_auto (Round) last = round;

      round = (Round) { .strips = strips,
                        .hurries = isinf (largest_miss) && budget > FURLONG_MANY_POINTS,
                        .aim = aims[(gsize) n_rounds % G_N_ELEMENTS (aims)],
                        .worst_allowed = largest_miss * largest_miss * levels->n_channels };
      /* Nobody knows how many rounds there will be, so each takes a share of what is left. */
      gdouble done = end - (end - start) * pow (0.85, n_rounds);

      furlong_progress_stage (progress, done, done);
      if (!start_round (&round, &last, pixels, progress, error))
        return FALSE;
      clear_round (&last);

      gdouble sum = sum_errors_above (&round, -1);
      gdouble least_saving = LEAST_SAVING
                             * (round.hurries                       ? 3
                                : pixels->len > FURLONG_MANY_POINTS ? 2
                                                                    : 1);
      gboolean mends = n_rounds < MAX_MENDING_ROUNDS
                       && sum_errors_above (&round, round.worst_allowed) > sum * LEAST_MENDING;

      /* Neighboring trades can spoil one another, so the last round need not be the best. */
      if (sum <= least_error)
        g_array_append_vals (g_array_set_size (best, 0), pixels->data, pixels->len);
      least_error = MIN (least_error, sum);
      if (!mends && pixels->len <= last_count
          && (sum >= last_error * (1 - least_saving) || n_rounds >= MAX_ROUNDS))
        {
          if (sum == least_error)
            *mesh = g_steal_pointer (&round.mesh);
          break;
        }
      last_error = sum;
      last_count = pixels->len;
      round.worst_allowed = mends ? round.worst_allowed : INFINITY;
      if (!trade (&round, pixels, budget, progress, error))
        return FALSE;
    }
  g_array_append_vals (g_array_set_size (pixels, 0), best->data, best->len);
  return TRUE;
}
