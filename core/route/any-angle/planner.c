#include "route/any-angle/planner.h"

#include <string.h>

#include "field/any-angle/rays.h"
#include "route/any-angle/belt.h"
#include "route/any-angle/descent.h"
#include "route/any-angle/polish.h"
#include "route/any-angle/segment.h"
#include "route/any-angle/switchbacks.h"
#include "route/planner/stepped.h"
#include "support/curves.h"
#include "support/memory.h"
#include "support/parallel.h"

/* A stepped leg that costs up to this many times as much may yet win when it is polished. */
#define WORTH_POLISHING 1.02
/* A road with this many hairpins is traced again, for one with fewer. Each that it saves may cost
 * this share of the road more, up to a limit.
 */
#define MANY_HAIRPINS      6
#define PRICE_OF_A_HAIRPIN 0.004
#define MOST_FOR_HAIRPINS  0.05

typedef struct
{
  FurlongPlanner parent;

  FurlongTravel *travel;   /* Made when first needed, like the waves. */
  FurlongWave   *waves[2]; /* Forward, and in reverse. */
  GArray        *seeds[2]; /* FurlongPoint: each wave's seeds, or none if it has to start again. */
  FurlongPoint   last_seeds[2]; /* Where the last search each way began. */
  /* A wave blurs the ground a little, so it can miss a narrow way that steps between pixels find.
   * This planner has 16 of them, and gives a second opinion.
   */
  FurlongPlanner *stepped;
  FurlongMetric   stepped_metric;
} Planner;

static gboolean
make_wave (Planner *planner, gboolean reverse, GError **error)
{
  const FurlongGround *ground = &planner->parent.ground;
  gdouble              per_pixel = sizeof (gdouble) * (planner->travel ? 1 : 2) + 1;

  if (ground->wrap_x || ground->wrap_y)
    return furlong_fail (error, FURLONG_ERROR_ARGUMENT,
                         _ ("A route at any angle cannot cross the edge of a tiling layer. Turn "
                            "tiling off, or choose 4, 8 or 16 directions."));
  if (!furlong_check_memory (per_pixel * (gdouble) furlong_ground_size (ground), error))
    return FALSE;
  if (!planner->travel)
    planner->travel = furlong_travel_new (ground, planner->parent.metric, error);
  if (planner->travel)
    planner->waves[reverse] = furlong_wave_new (planner->travel, reverse, NULL, error);
  return planner->waves[reverse] != NULL;
}

/* Returns the wave from a stop, or with `reverse` toward it. It goes on from what it has if the
 * stop begins with its seeds, as a growing network does. */
static FurlongWave *
get_wave (Planner *planner, gboolean reverse, FurlongStop stop, FurlongProgress *progress,
          GError **error)
{
  const FurlongGround *ground = &planner->parent.ground;
  GArray              *seeds = planner->seeds[reverse];

  gboolean goes_on = seeds->len > 0 && seeds->len <= stop.count
                     && memcmp (seeds->data, stop.points, seeds->len * sizeof (FurlongPoint)) == 0;
  gssize n_kept = goes_on ? seeds->len : 0;

  if (goes_on && n_kept == stop.count)
    return planner->waves[reverse];
  g_array_set_size (seeds, 0);
  if (goes_on)
    furlong_wave_reopen (planner->waves[reverse]);
  else if (planner->waves[reverse])
    furlong_wave_clear (planner->waves[reverse]);
  else if (!make_wave (planner, reverse, error))
    return NULL;

  g_autofree guint8 *is_seed = furlong_new0 (guint8, furlong_ground_size (ground), error);

  for (gssize i = n_kept; is_seed && i < stop.count; i++)
    is_seed[furlong_point_index (stop.points[i], ground->width)] =
        (guint8) furlong_travel_is_free (planner->travel, stop.points[i]);
  if (!is_seed || !furlong_rays_start (planner->waves[reverse], is_seed, NULL, progress, error))
    return NULL;
  g_array_append_vals (seeds, stop.points, (guint) stop.count);
  return planner->waves[reverse];
}

static gdouble
least_sum (const FurlongWave *wave, FurlongStop goals, FurlongPoint *goal)
{
  gdouble least = INFINITY;

  for (gssize i = 0; i < goals.count; i++)
    {
      gdouble sum = wave->sums[furlong_point_index (goals.points[i], wave->travel->ground.width)];

      if (sum < least)
        {
          least = sum;
          *goal = goals.points[i];
        }
    }
  return least;
}

/* Runs the wave until the nearest goal's sum is final. That is infinite if there is no way. */
static gboolean
reach (FurlongWave *wave, FurlongStop goals, FurlongPoint *goal, gdouble *sum,
       FurlongProgress *progress, GError **error)
{
  while ((*sum = least_sum (wave, goals, goal)) >= wave->horizon && !isinf (wave->horizon))
    if (!furlong_wave_run (wave, wave->horizon, progress, error))
      return FALSE;
  return TRUE;
}

/* Drops the vertices that are no corners, as a path will, since the measure's pieces depend on
 * them. Returns the cost of what is left.
 */
static gdouble
measure (const FurlongTravel *travel, GArray *line)
{
  FurlongVertex *vertices = furlong_line_vertices (line);
  guint          count = 1;
  gdouble        length = 0;

  for (guint i = 1; i < line->len; i++)
    {
      FurlongVertex last = vertices[count - 1], before = vertices[count > 1 ? count - 2 : 0];
      FurlongVertex in = { last.x - before.x, last.y - before.y };
      FurlongVertex out = { vertices[i].x - last.x, vertices[i].y - last.y };

      if (in.x * out.x + in.y * out.y > 0 && in.x * out.y == in.y * out.x)
        vertices[count - 1] = vertices[i];
      else if (out.x != 0 || out.y != 0)
        vertices[count++] = vertices[i];
    }
  g_array_set_size (line, count);
  for (guint i = 1; i < count; i++)
    length += furlong_segment_measure (travel, vertices[i - 1], vertices[i]);
  return length;
}

typedef struct
{
  GArray *line;
  gdouble length;
} Leg;

/* Keeps a copy of the line if it is the cheapest so far, and returns its length. */
static gdouble
consider (const FurlongTravel *travel, const GArray *line, Leg *best)
{
  g_autoptr (GArray) corners = g_array_copy ((GArray *) line);
  gdouble            length = measure (travel, corners);

  if (length < best->length)
    {
      g_array_set_size (best->line, 0);
      g_array_append_vals (best->line, corners->data, corners->len);
      best->length = length;
    }
  return length;
}

static gboolean
finish (const Planner *planner, GArray *line, Leg *best, FurlongProgress *progress, GError **error)
{
  if (!furlong_polish (planner->travel, line, FALSE, progress, error))
    return FALSE;

  guint count = line->len;

  furlong_switchbacks_add (planner->travel, line);
  if (line->len > count && !furlong_polish (planner->travel, line, TRUE, progress, error))
    return FALSE;
  consider (planner->travel, line, best);
  return TRUE;
}

/* Counts the turns of more than a right angle that are large enough to see. */
static gint
count_hairpins (const GArray *line)
{
  const FurlongVertex *vertices = furlong_line_vertices (line);
  FurlongVertex        course = { 0, 0 };
  gint                 count = 0;

  for (guint last = 0, i = 1; i < line->len; i++)
    if (furlong_segment_span (vertices[last], vertices[i]) > 2)
      {
        FurlongVertex next = furlong_vertex_minus (vertices[i], vertices[last]);

        count += furlong_vertex_dot (course, next) < 0;
        course = next;
        last = i;
      }
  return count;
}

static gboolean
follow_wave (const Planner *planner, const FurlongWave *wave, FurlongPoint goal,
             gboolean is_stubborn, Leg *best, FurlongProgress *progress, GError **error)
{
  g_autoptr (GArray) line = g_array_new (FALSE, FALSE, sizeof (FurlongVertex));

  return furlong_descend (wave, goal, is_stubborn, line, progress, error)
         && (line->len == 0 || finish (planner, line, best, progress, error));
}

/* Turns cost nothing, so up a steep slope the cheapest line turns at every bump, and its legs lie
 * on top of each other. Long legs cost about the same, and look like a road.
 */
static gboolean
untangle (const Planner *planner, const FurlongWave *wave, FurlongPoint goal, Leg *best,
          FurlongProgress *progress, GError **error)
{
  g_autoptr (GArray) line = g_array_new (FALSE, FALSE, sizeof (FurlongVertex));
  Leg                other = { line, INFINITY };
  gint               n_hairpins = count_hairpins (best->line);

  if (planner->travel->surface->form != FURLONG_SURFACE_WHEELED || n_hairpins < MANY_HAIRPINS)
    return TRUE;
  if (!follow_wave (planner, wave, goal, TRUE, &other, progress, error))
    return FALSE;

  gdouble worth = PRICE_OF_A_HAIRPIN * (n_hairpins - count_hairpins (line));

  if (other.length < best->length * (1 + MIN (worth, MOST_FOR_HAIRPINS)))
    {
      best->length = INFINITY;
      consider (planner->travel, line, best);
    }
  return TRUE;
}

/* Following the wave and searching with 16 neighbors each keep one thread busy, for about as long.
 * So they run side by side, as items 0 and 1 of a loop.
 */
typedef struct
{
  const Planner     *planner;
  const FurlongWave *wave;
  FurlongStop        from, to;
  FurlongPoint       goal;
  FurlongProgress   *progress;
  GThread           *caller;
  Leg                legs[2];
  GError            *errors[2];
} Rivals;

static void
run_rival (gint item, gpointer scratch G_GNUC_UNUSED, gpointer data)
{
  Rivals          *rivals = data;
  const Planner   *planner = rivals->planner;
  Leg             *leg = &rivals->legs[item];
  GError         **error = &rivals->errors[item];
  FurlongProgress  silent = { .parent = rivals->progress };
  FurlongProgress *progress = g_thread_self () == rivals->caller ? rivals->progress : &silent;

  if (item == 1)
    planner->stepped->find_leg (planner->stepped, rivals->from, rivals->to, rivals->wave->reverse,
                                leg->line, &leg->length, progress, error);
  else if (follow_wave (planner, rivals->wave, rivals->goal, FALSE, leg, progress, error))
    untangle (planner, rivals->wave, rivals->goal, leg, progress, error);
}

static gboolean
consider_stepped (const Planner *planner, GArray *line, Leg *best, FurlongProgress *progress,
                  GError **error)
{
  /* On a tie, the line that is already there is the smoother. */
  Leg     rival = { best->line, best->length * (1 - 1e-12) };
  gdouble length = consider (planner->travel, line, &rival);

  if (length > WORTH_POLISHING * best->length)
    return TRUE;
  best->length = rival.length == length ? length : best->length;
  return finish (planner, line, best, progress, error);
}

static gboolean
search (Planner *planner, FurlongStop from, FurlongStop to, gboolean reverse, Leg *best,
        FurlongProgress *progress, GError **error)
{
  FurlongWave *wave = get_wave (planner, reverse, reverse ? to : from, progress, error);
  FurlongPoint goal = { 0, 0 };
  gdouble      sum = INFINITY;

  if (!wave || !reach (wave, reverse ? from : to, &goal, &sum, progress, error))
    return FALSE;
  if (isinf (sum))
    return TRUE;

  g_autoptr (GArray) steps = g_array_new (FALSE, FALSE, sizeof (FurlongVertex));
  Rivals             rivals = { .planner = planner,
                                .wave = wave,
                                .from = from,
                                .to = to,
                                .goal = goal,
                                .progress = progress,
                                .caller = g_thread_self (),
                                .legs = { *best, { steps, INFINITY } } };

  if (!furlong_wave_run (wave, furlong_descent_ceiling (wave, goal), progress, error)
      || !furlong_parallel (2, 0, run_rival, &rivals, NULL, error))
    return FALSE;
  if (rivals.errors[0] || rivals.errors[1])
    {
      g_propagate_error (error, g_steal_pointer (&rivals.errors[rivals.errors[0] ? 0 : 1]));
      g_clear_error (&rivals.errors[1]);
      return FALSE;
    }
  *best = rivals.legs[0];
  if (!isinf (rivals.legs[1].length) && !consider_stepped (planner, steps, best, progress, error))
    return FALSE;
  return !isinf (best->length)
         || furlong_fail (error, FURLONG_ERROR_IMPOSSIBLE,
                          _ ("The ground is too steep for a route, and has no room for a zigzag. "
                             "Allow a steeper slope, or move the points to gentler ground."));
}

/* Leaves the length infinite if the whole ground has to be searched after all. */
static gboolean
search_belt (const Planner *planner, FurlongStop from, FurlongStop to, gboolean reverse, Leg *best,
             FurlongProgress *progress, GError **error)
{
  FurlongGround ground = planner->parent.ground;
  FurlongBelt   belt;

  if (!furlong_belt_find (&planner->parent.ground, planner->parent.metric, from, to, &belt,
                          progress, error))
    return FALSE;
  if (!belt.blocked)
    return TRUE;
  ground.blocked = belt.blocked;

  FurlongPlanner *narrow = furlong_any_angle_planner_new (&ground, planner->parent.metric);
  gboolean        is_done = search ((Planner *) narrow, from, to, reverse, best, progress, error);

  if (is_done && !furlong_belt_confirms (&belt, best->line, best->length))
    best->length = INFINITY;
  furlong_planner_free (narrow);
  g_free (belt.blocked);
  return is_done;
}

static gboolean
find_leg (FurlongPlanner *parent, FurlongStop from, FurlongStop to, gboolean reverse, GArray *line,
          gdouble *length, FurlongProgress *progress, GError **error)
{
  Planner           *planner = (Planner *) parent;
  g_autoptr (GArray) kept = g_array_new (FALSE, FALSE, sizeof (FurlongVertex));
  Leg                best = { kept, INFINITY };
  FurlongPoint       seed = *(reverse ? to : from).points;
  /* A second leg from one stop is likely to be followed by more, which can share a whole wave.
   * Once there is one, a belt would double the memory. */
  gboolean is_new = !planner->travel && !furlong_point_equal (seed, planner->last_seeds[reverse]);

  planner->last_seeds[reverse] = seed;
  if (is_new && furlong_belt_applies (&parent->ground, parent->metric, from, to)
      && !search_belt (planner, from, to, reverse, &best, progress, error))
    return FALSE;
  if (isinf (best.length) && !search (planner, from, to, reverse, &best, progress, error))
    return FALSE;
  if (!isinf (best.length))
    g_array_append_vals (line, kept->data, kept->len);
  *length = best.length;
  return TRUE;
}

/* Detours are measured against the waves' own idea of the leg, whose errors they share. */
static gboolean
add_detours (FurlongPlanner *parent, const FurlongDetourJob *leg, FurlongProgress *progress,
             GError **error)
{
  Planner     *planner = (Planner *) parent;
  FurlongWave *from = get_wave (planner, FALSE, leg->from, progress, error);
  FurlongWave *to = from ? get_wave (planner, TRUE, leg->to, progress, error) : NULL;
  FurlongPoint goal = { 0, 0 };
  gdouble      direct = INFINITY;

  if (!to || !reach (from, leg->to, &goal, &direct, progress, error)
      || !furlong_wave_run (from, direct + leg->slack, progress, error)
      || !furlong_wave_run (to, direct + leg->slack, progress, error))
    return FALSE;
  for (gssize i = 0; !isinf (direct) && i < furlong_ground_size (&parent->ground); i++)
    furlong_detour_offer (leg, i, leg->length + (from->sums[i] + to->sums[i] - direct));
  return TRUE;
}

static void
free_planner (gpointer data)
{
  Planner *planner = data;

  for (gint i = 0; i < 2; i++)
    {
      furlong_wave_free (planner->waves[i]);
      g_array_unref (planner->seeds[i]);
    }
  furlong_travel_free (planner->travel);
  furlong_planner_free (planner->stepped);
  g_free (planner);
}

FurlongPlanner *
furlong_any_angle_planner_new (const FurlongGround *ground, const FurlongMetric *metric)
{
  Planner *planner = g_new0 (Planner, 1);

  planner->parent = (FurlongPlanner) { .ground = *ground,
                                       .metric = metric,
                                       .is_continuous = TRUE,
                                       .find_leg = find_leg,
                                       .add_detours = add_detours,
                                       .free = free_planner };
  for (gint i = 0; i < 2; i++)
    {
      planner->seeds[i] = g_array_new (FALSE, FALSE, sizeof (FurlongPoint));
      planner->last_seeds[i] = (FurlongPoint) { -1, -1 };
    }
  planner->stepped_metric = *metric;
  planner->stepped_metric.surface.any_angle = FALSE;
  planner->stepped_metric.surface.neighbors = 16;
  planner->stepped = furlong_stepped_planner_new (ground, &planner->stepped_metric);
  return &planner->parent;
}
