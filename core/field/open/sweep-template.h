/* Half of one scan. The includer defines SUM (a type), SWEEP (the function's name) and NAME (name),
 * which adds a suffix.
 *
 * Floats are exact, so the first half leaves its sums in the field and the second starts from them.
 * Doubles would be rounded there: both halves start from the seeds, and the lesser result stays.
 */
#define IS_EXACT (sizeof (SUM) == sizeof (gfloat))
#define STEP     NAME (Step)

/* The sums that a step and its mirror image come from. A list ends with NULL: if it had a count,
 * GCC would merge the passes for two steps into one that is no longer vectorized.
 */
typedef struct
{
  const SUM *left, *right;
  SUM        weight;
} STEP;

static void
NAME (start_row) (Along along, gint n_blocks, SUM weight, SUM *restrict row)
{
  for (gint block = 0; block < n_blocks; block++, row += BLOCK, along.gaps += BLOCK)
    {
      gfloat left = (gfloat) along.lefts[block], right = (gfloat) along.rights[block];

      if (along.gaps[0] == BLOCK)
        {
          EACH_IN_BLOCK (x)
          {
            row[x] = MIN (left + (gfloat) x, right + (gfloat) (BLOCK - 1 - x)) * weight;
          }
          continue;
        }
      EACH_IN_BLOCK (x)
      {
        gfloat outside = MIN (left + (gfloat) x, right + (gfloat) (BLOCK - 1 - x));

        row[x] = MIN ((gfloat) along.gaps[x], outside) * weight;
      }
    }
}

/* Only the first `count` pixels of the block lie in the field. */
static ALWAYS_INLINE void
NAME (scan_block) (const STEP *step, gssize start, gint count, gboolean second_half, gdouble scale,
                   SUM *restrict row, gfloat *restrict distances)
{
  SUM least[BLOCK];

  EACH_IN_BLOCK (x)
  {
    least[x] = !IS_EXACT || !second_half ? row[x] : x < count ? distances[x] : INFINITY;
  }
  do
    EACH_IN_BLOCK (x)
    {
      SUM reached = MIN (step->left[start + x], step->right[start + x]) + step->weight;

      least[x] = MIN (least[x], reached);
    }
  while ((++step)->left);
  EACH_IN_BLOCK (x) row[x] = x < count ? least[x] : INFINITY;
  if (IS_EXACT && (!second_half || scale == 1))
    for (gint x = 0; x < count; x++)
      distances[x] = (gfloat) row[x];
  else if (IS_EXACT || !second_half)
    for (gint x = 0; x < count; x++)
      distances[x] = (gfloat) (row[x] * scale);
  else
    for (gint x = 0; x < count; x++)
      distances[x] = MIN (distances[x], (gfloat) (row[x] * scale));
}

static void
NAME (scan_row) (const FurlongSweep *sweep, const STEP *steps, SUM *restrict row,
                 gfloat *restrict distances)
{
  gint    width = sweep->job->ground.width, x = 0;
  gdouble scale = sweep->job->metric->scale;

  if (sweep->second_half)
    for (; x + BLOCK <= width; x += BLOCK)
      NAME (scan_block) (steps, x, BLOCK, TRUE, scale, row + x, distances + x);
  else
    for (; x + BLOCK <= width; x += BLOCK)
      NAME (scan_block) (steps, x, BLOCK, FALSE, scale, row + x, distances + x);
  if (x < width)
    NAME (scan_block) (steps, x, width - x, sweep->second_half, scale, row + x, distances + x);
}

void
SWEEP (gint upward, gpointer scratch, gpointer data)
{
  const FurlongSweep *sweep = data;
  gint                width = sweep->job->ground.width, height = sweep->job->ground.height;
  gint                middle = (height + upward) / 2, depth = sweep->depth;
  SUM                *ring = (SUM *) sweep->rows + sweep->stride * depth * upward;
  STEP                steps[FURLONG_SWEEP_STEPS + 1] = { { ring, ring, 0 } };

  for (gssize i = 0; !sweep->second_half && i < sweep->stride * depth; i++)
    ring[i] = INFINITY;
  ring += FURLONG_SWEEP_RADIUS;
  for (gint n = sweep->second_half ? middle : 0; n < (sweep->second_half ? height : middle); n++)
    {
      gssize first = (gssize) (upward ? height - 1 - n : n) * width;
      SUM   *row = ring + n % depth * sweep->stride;

      for (gint i = 0; i < sweep->n_steps; i++)
        {
          FurlongSweepStep step = sweep->steps[i];
          const SUM       *earlier = ring + (n + depth - step.down) % depth * sweep->stride;

          steps[i] = (STEP) { earlier - step.across, earlier + step.across, (SUM) step.weight };
        }
      if (!IS_EXACT || !sweep->second_half)
        NAME (start_row) (
            measure_along (sweep->job->seeds + first, width, sweep->n_blocks, scratch),
            sweep->n_blocks, steps[0].weight, row);
      NAME (scan_row) (sweep, steps, row, sweep->distance + first);
    }
}

#undef IS_EXACT
#undef STEP
#undef SUM
#undef NAME
#undef SWEEP
