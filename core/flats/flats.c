/* Marks spread through the widest openings first, as water does in a watershed, so two colors meet
 * at the narrowest place between them. Joins come late in that order. What only ink leads to then
 * takes the color that has the shortest way there.
 */
#include "flats/flats.h"

#include "render/palette.h"
#include "support/curves.h"
#include "support/memory.h"
#include "support/queue.h"

/* Antialiasing pinches such pockets off a sharp tip. They belong behind their faintest ink. */
#define POCKET 20

#define CLEAR (FURLONG_MAX_MARK_COLORS + 1)
/* Among the colors of groups, this plus n stands for whatever the claims of basin n give. */
#define PARTED (CLEAR + 1)

static const FurlongClaim *
claim_at (const FurlongFlats *flats, guint index)
{
  return &g_array_index (flats->claims, FurlongClaim, index);
}

/* Areas are numbered in raster order. Each takes a color that no earlier neighbor has. */
static gboolean
color_areas (FurlongFlats *flats, FurlongGroup *areas, gboolean clears_outside,
             const FurlongCanvas *canvas, GError **error)
{
  const FurlongBasins *basins = flats->basins;
  g_autofree guint32  *next = furlong_new0 (guint32, basins->count + 1, error); /* In its area */
  guint32              n_uses[FURLONG_PALETTE_SIZE + 1] = { 0 };

  if (!next || !(flats->colors = furlong_new0 (FurlongColor, basins->count + 1, error)))
    return FALSE;
  for (guint32 basin = 1; basin <= basins->count; basin++)
    {
      guint32 first = furlong_group_of (areas, basin)->parent;

      next[basin] = next[first];
      next[first] = first == basin ? 0 : basin;
    }
  for (guint32 first = 1; first <= basins->count; first++)
    {
      guint8 taken[FURLONG_PALETTE_SIZE + 1] = { 0 };

      if (areas[first].parent != first || (clears_outside && areas[first].is_at_edge))
        continue;
      flats->count++;
      for (guint32 basin = first; basin; basin = next[basin])
        {
          flats->numbers[basin] = flats->count;
          for (guint32 i = basins->starts[basin]; i < basins->starts[basin + 1]; i++)
            taken[furlong_group_of (
                      areas,
                      furlong_pass_other (furlong_basins_pass (basins, basins->links[i]), basin))
                      ->color] = TRUE;
        }

      guint32 color = areas[first].color = furlong_palette_pick (flats->count, taken);

      flats->colors[flats->count] = furlong_palette_shade (canvas, color, n_uses[color]++);
    }
  return TRUE;
}

/* Numbers the colors that were meant, in the order that they have in the marks. */
static void
number_colors (FurlongFlats *flats, const FurlongMarks *marks)
{
  guint32 numbers[FURLONG_MAX_MARK_COLORS + 1] = { 0 };

  flats->colors = g_new0 (FurlongColor, marks->colors->len + 1);
  for (guint i = 0; i < flats->claims->len; i++)
    numbers[claim_at (flats, i)->run.color] = TRUE;
  for (guint32 color = 1; color <= marks->colors->len; color++)
    if (numbers[color])
      flats->colors[numbers[color] = ++flats->count] = *furlong_marks_color (marks, color);
  for (guint i = 0; i < flats->claims->len; i++)
    g_array_index (flats->claims, FurlongClaim, i).run.color =
        numbers[claim_at (flats, i)->run.color];
}

static void
place_claims (FurlongFlats *flats, FurlongGroup *groups, FurlongGroup *areas,
              gboolean clears_outside)
{
  for (guint i = 0; i < flats->claims->len; i++)
    {
      const FurlongClaim *claim = claim_at (flats, i);
      guint32            *color = &groups[claim->basin].color;

      *color = *color && *color != claim->run.color ? PARTED + claim->basin : claim->run.color;
      furlong_group_of (areas, claim->basin)->color = *color;
    }

  const FurlongGroup *outside = NULL;

  for (guint32 basin = 1; clears_outside && basin <= flats->basins->count; basin++)
    {
      const FurlongGroup *area = furlong_group_of (areas, basin);

      if (area->is_at_edge && !area->color)
        groups[basin].color = CLEAR;
      if (area->is_at_edge && (!outside || area->size > outside->size))
        outside = area;
    }
  flats->is_outside_marked = outside && outside->color;
}

/* The way to a basin: how long it is, where it last was, and the color that it brings */
typedef struct
{
  gdouble       length;
  FurlongVertex place;
  guint32       color;
  gboolean      is_settled;
} Way;

/* Returns the way out of a claimed basin, from its nearest claim. Those start at this index. */
static Way
leave_claims (const FurlongFlats *flats, guint first, FurlongPoint door)
{
  Way best = { .length = INFINITY };

  for (guint i = first;
       i < flats->claims->len && claim_at (flats, i)->basin == claim_at (flats, first)->basin; i++)
    {
      gdouble square = furlong_claim_distance2 (claim_at (flats, i), door, door);

      if (square < best.length)
        best = (Way) { square, furlong_vertex_at (door), claim_at (flats, i)->run.color, FALSE };
    }
  best.length = sqrt (best.length);
  return best;
}

/* `claim` is the index of the basin's first claim, or −1. */
static void
go_on (const FurlongFlats *flats, FurlongGroup *groups, Way *ways, FurlongQueue *queue,
       guint32 basin, gint claim)
{
  const FurlongBasins *basins = flats->basins;

  for (guint32 i = basins->starts[basin]; i < basins->starts[basin + 1]; i++)
    {
      const FurlongPass *pass = furlong_basins_pass (basins, basins->links[i]);
      FurlongPoint       door = furlong_point_at (pass->pixel, basins->width);
      guint32            other = furlong_pass_other (pass, basin);
      guint32            owner = furlong_group_of (groups, other)->color;

      /* A group that has its color is entered only from inside, and passes that color on. */
      if (ways[other].is_settled
          || (owner && owner != CLEAR && owner != furlong_group_of (groups, basin)->color))
        continue;

      Way way = claim >= 0 ? leave_claims (flats, (guint) claim, door) : ways[basin];

      way.length += furlong_vertex_distance (way.place, furlong_vertex_at (door)) + 1;
      if (ways[other].color && way.length >= ways[other].length)
        continue;
      ways[other] = (Way) { way.length, furlong_vertex_at (door), way.color, FALSE };
      furlong_queue_push (queue, way.length, other);
    }
}

/* Dijkstra's search over the basins. The first way into a group with no color decides for all. */
static gboolean
spread_over_ink (FurlongFlats *flats, FurlongGroup *groups, GError **error)
{
  g_autofree Way *ways = furlong_new0 (Way, flats->basins->count + 1, error);

  if (!ways)
    return FALSE;

  FurlongQueue *queue = furlong_queue_new ();

  furlong_queue_reset (queue, 1);
  for (guint i = 0; i < flats->claims->len; i++)
    {
      ways[claim_at (flats, i)->basin].is_settled = TRUE;
      flats->numbers[claim_at (flats, i)->basin] = claim_at (flats, i)->run.color;
    }
  for (guint i = 0; i < flats->claims->len; i++)
    if (i == 0 || claim_at (flats, i)->basin != claim_at (flats, i - 1)->basin)
      go_on (flats, groups, ways, queue, claim_at (flats, i)->basin, (gint) i);
  for (const FurlongBucket *batch = NULL; (batch = furlong_queue_take (queue));)
    for (guint i = 0; i < batch->length; i++)
      {
        guint32       basin = batch->entries[i].node;
        FurlongGroup *group = furlong_group_of (groups, basin);

        if (ways[basin].is_settled)
          continue;
        ways[basin].is_settled = TRUE;
        group->color = group->color ? group->color : ways[basin].color;
        ways[basin].color = group->color < CLEAR ? group->color : ways[basin].color;
        flats->numbers[basin] = group->color == CLEAR ? 0 : ways[basin].color;
        go_on (flats, groups, ways, queue, basin, -1);
      }

  gboolean is_whole = !queue->out_of_memory;

  furlong_queue_free (queue);
  return is_whole || furlong_fail_memory (flats->basins->count * 16.0, error);
}

static gboolean
spread_marks (FurlongFlats *flats, FurlongGroup *areas, const FurlongMarks *marks,
              gboolean clears_outside, GError **error)
{
  g_autofree FurlongGroup *groups = furlong_groups_new (flats->basins, error);

  if (!groups || !(flats->claims = furlong_find_claims (flats->basins, areas, marks, error)))
    return FALSE;
  if (flats->claims->len == 0)
    return furlong_fail (error, FURLONG_ERROR_IMPOSSIBLE,
                         _ ("The marks lie only on ink. Put them on the paper between the lines."));
  number_colors (flats, marks);
  place_claims (flats, groups, areas, clears_outside);
  furlong_groups_spread (groups, flats->basins, CLEAR);
  furlong_groups_merge_small (groups, flats->basins, POCKET);
  return spread_over_ink (flats, groups, error);
}

FurlongFlats *
furlong_flats_new (const FurlongBasins *basins, const FurlongMarks *marks, FurlongFlatRules rules,
                   const FurlongCanvas *canvas, GError **error)
{
  g_autoptr (FurlongFlats) flats = g_new0 (FurlongFlats, 1);
  g_autofree FurlongGroup *areas = furlong_groups_new (basins, error);

  flats->basins = basins;
  if (!areas || !(flats->numbers = furlong_new0 (guint32, basins->count + 1, error)))
    return NULL;
  furlong_groups_merge_open (areas, basins, rules.gap);
  if (marks->runs->len == 0)
    furlong_groups_merge_small (areas, basins, rules.least_area);
  return (marks->runs->len > 0 ? spread_marks (flats, areas, marks, rules.clears_outside, error)
                               : color_areas (flats, areas, rules.clears_outside, canvas, error))
             ? g_steal_pointer (&flats)
             : NULL;
}

void
furlong_flats_free (FurlongFlats *flats)
{
  if (!flats)
    return;
  g_free (flats->numbers);
  g_free (flats->colors);
  g_clear_pointer (&flats->claims, g_array_unref);
  g_free (flats);
}
