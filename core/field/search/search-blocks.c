#include "field/search/search-blocks.h"

#include <math.h>

#include "support/memory.h"

#define WIDTH  FURLONG_BLOCK_WIDTH
#define HEIGHT FURLONG_BLOCK_HEIGHT
/* A round reaches this many straight steps further than the last. In short rounds, neighbouring
 * blocks fall out of step; in long ones, dear paths with few steps run far ahead of the cheap ones.
 */
#define ROUND           128
#define VISITS_PER_CALL 16384

struct FurlongBlocks
{
  const FurlongGraph *graph;
  gdouble            *sums;
  FurlongBlockFunc   *step;
  gint                columns, rows;
  gssize              n_blocks; /* In each phase. */
  /* For each phase and block, the least sum whose steps into the block are still to be taken. */
  gdouble *keys;
  guint8  *was_reached;
  /* For each phase, the blocks with a finite key. */
  guint32 *waiting, *n_waiting;
  guint32 *due;
  gint     phase;     /* The next to take a turn. */
  gdouble  round_end; /* Blocks with a greater key wait for a later round. */
  gdouble  horizon;
  gint     n_idle; /* Phases in a row that had nothing due. */
};

gboolean
furlong_blocks_apply (const FurlongGraph *graph, gboolean reverse)
{
  return graph->metric->family == FURLONG_FAMILY_SEQUENCE && !graph->tiles && !reverse;
}

FurlongBlocks *
furlong_blocks_new (const FurlongGraph *graph, gdouble *sums, GError **error)
{
  FurlongBlocks *blocks = g_new (FurlongBlocks, 1);
  gint   columns = (graph->width + WIDTH - 1) / WIDTH, rows = (graph->height + HEIGHT - 1) / HEIGHT;
  gssize n_blocks = (gssize) columns * rows, size = n_blocks * graph->n_phases;
  GError *failure = NULL;

  *blocks = (FurlongBlocks) { .graph = graph,
                              .sums = sums,
                              .step = FURLONG_PICK_KERNEL (furlong_blocks_step),
                              .columns = columns,
                              .rows = rows,
                              .n_blocks = n_blocks };
  blocks->keys = furlong_new (gdouble, size, &failure);
  blocks->was_reached = furlong_new0 (guint8, size, &failure);
  blocks->waiting = furlong_new (guint32, size, &failure);
  blocks->n_waiting = furlong_new0 (guint32, graph->n_phases, &failure);
  blocks->due = furlong_new (guint32, n_blocks, &failure);
  if (failure)
    {
      g_propagate_error (error, failure);
      furlong_blocks_free (blocks);
      return NULL;
    }
  for (gssize i = 0; i < size; i++)
    blocks->keys[i] = INFINITY;
  return blocks;
}

void
furlong_blocks_free (FurlongBlocks *blocks)
{
  if (!blocks)
    return;
  g_free (blocks->keys);
  g_free (blocks->was_reached);
  g_free (blocks->waiting);
  g_free (blocks->n_waiting);
  g_free (blocks->due);
  g_free (blocks);
}

/* Wakes a block, and those that touch the sides on which it has changed. */
static void
wake_around (FurlongBlocks *blocks, gint phase, FurlongPoint block, FurlongBlockChange change)
{
  gdouble *keys = blocks->keys + phase * blocks->n_blocks;
  guint32 *waiting = blocks->waiting + phase * blocks->n_blocks;
  gint     left = MAX (block.x - change.left, 0), top = MAX (block.y - change.top, 0);
  gint     right = MIN (block.x + change.right, blocks->columns - 1);
  gint     bottom = MIN (block.y + change.bottom, blocks->rows - 1);

  for (gint y = top; y <= bottom; y++)
    for (gint i = y * blocks->columns + left; i <= y * blocks->columns + right; i++)
      {
        if (isinf (keys[i]))
          waiting[blocks->n_waiting[phase]++] = (guint32) i;
        keys[i] = MIN (keys[i], change.least);
      }
}

void
furlong_blocks_wake (FurlongBlocks *blocks, guint32 node)
{
  FurlongPoint pixel = furlong_graph_point (blocks->graph, node);
  gint         x = pixel.x % WIDTH, y = pixel.y % HEIGHT;

  wake_around (
      blocks, (gint) (node / blocks->graph->layer),
      (FurlongPoint) { pixel.x / WIDTH, pixel.y / HEIGHT },
      (FurlongBlockChange) { blocks->sums[node], x == 0, x == WIDTH - 1, y == 0, y == HEIGHT - 1 });
  blocks->round_end = blocks->horizon = -1;
}

/* Moves the phase's blocks that belong to this round to `due`, and returns their number. */
static guint32
take_due (FurlongBlocks *blocks, gint phase)
{
  gdouble *keys = blocks->keys + phase * blocks->n_blocks;
  guint32 *waiting = blocks->waiting + phase * blocks->n_blocks;
  guint32  n_due = 0, n_later = 0;

  for (guint32 i = 0; i < blocks->n_waiting[phase]; i++)
    if (keys[waiting[i]] <= blocks->round_end)
      {
        keys[waiting[i]] = INFINITY;
        blocks->due[n_due++] = waiting[i];
      }
    else
      waiting[n_later++] = waiting[i];
  blocks->n_waiting[phase] = n_later;
  return n_due;
}

static gssize
first_node (const FurlongBlocks *blocks, guint32 block)
{
  guint32 columns = (guint32) blocks->columns;

  return furlong_graph_node (blocks->graph, (FurlongPoint) { (gint) (block % columns) * WIDTH,
                                                             (gint) (block / columns) * HEIGHT });
}

/* Takes the steps out of a phase in the blocks that are due, and returns their number. */
static guint32
take_turn (FurlongBlocks *blocks, gint phase, gint64 *n_reached)
{
  const FurlongGraph    *graph = blocks->graph;
  const FurlongSequence *sequence = &graph->metric->sequence;
  gint                   next = furlong_sequence_phase (sequence, phase + 1);
  guint32                count = take_due (blocks, phase);
  gdouble *from = blocks->sums + phase * graph->layer, *to = blocks->sums + next * graph->layer;

  for (guint32 i = 0; i < count; i++)
    {
      FurlongPoint place = furlong_point_at (blocks->due[i], blocks->columns);
      gssize       node = first_node (blocks, blocks->due[i]);
      gssize       ahead = first_node (blocks, blocks->due[MIN (i + 2, count - 1)]);
      FurlongBlock block = { .from = from + node,
                             .to = to + node,
                             .stride = graph->stride,
                             .width = MIN (WIDTH, graph->width - place.x * WIDTH),
                             .height = MIN (HEIGHT, graph->height - place.y * HEIGHT),
                             .straight = sequence->straight,
                             .diagonal = sequence->diagonals[phase],
                             .cut_corners = graph->cut_corners };

      for (gssize y = 0; y < HEIGHT; y++)
        for (gint x = 0; x <= WIDTH; x += 8)
          __builtin_prefetch (to + MIN (ahead + y * graph->stride + x, graph->layer));

      FurlongBlockChange change = blocks->step (&block);
      guint8 *was_reached = &blocks->was_reached[next * blocks->n_blocks + blocks->due[i]];

      if (isinf (change.least))
        continue;
      wake_around (blocks, next, place, change);
      *n_reached += *was_reached ? 0 : block.width * block.height;
      *was_reached = TRUE;
    }
  return count;
}

static gdouble
least_key (const FurlongBlocks *blocks)
{
  gdouble least = G_MAXDOUBLE;

  for (gssize phase = 0; phase < blocks->graph->n_phases; phase++)
    for (gssize i = 0, first = phase * blocks->n_blocks; i < blocks->n_waiting[phase]; i++)
      least = MIN (least, blocks->keys[first + blocks->waiting[first + i]]);
  return least;
}

gdouble
furlong_blocks_advance (FurlongBlocks *blocks, gdouble largest, gint64 *n_reached)
{
  gint n_phases = blocks->graph->n_phases;

  for (gint64 visits = 0; visits < VISITS_PER_CALL; visits++)
    {
      if (blocks->n_idle >= n_phases || blocks->round_end < 0)
        {
          blocks->horizon = least_key (blocks);
          if (blocks->horizon > largest || blocks->horizon == G_MAXDOUBLE)
            break;
          blocks->round_end =
              MIN (blocks->horizon + ROUND * blocks->graph->metric->sequence.straight, largest);
          blocks->n_idle = 0;
        }

      guint32 count = take_turn (blocks, blocks->phase, n_reached);

      visits += count;
      blocks->n_idle = count > 0 ? 0 : blocks->n_idle + 1;
      blocks->phase = (blocks->phase + 1) % n_phases;
    }
  return blocks->horizon;
}
