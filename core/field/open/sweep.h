/* Computes chamfer norms on open ground, in two scans that run at the same time.
 *
 * In a norm the steps of a cheapest path can come in any order (Thiel 2022, Proposition 1). Taking
 * the horizontal ones first leaves scans in which no pixel waits for its neighbor in the row, and
 * the downward scan does not wait for the upward one. Each fills its own half of the field. Then
 * they pass each other, and each lowers what the other has written.
 *
 * A repeating neighborhood sequence that is a metric has such a mask too: every offset that one
 * period reaches, weighted by its distance (Strand and Normand, section 5). Most of those are sums
 * of others. Of "1,2,1,2,2", only (1, 0), (2, 1), (4, 4) and (5, 3) are left.
 */
#pragma once

#include "field/field.h"
#include "support/cpu.h"

/* For a job on open ground. The scans give distances only, and cannot tile. */
gboolean             furlong_sweep_suits (const FurlongFieldJob *job);
FurlongAlgorithmFunc furlong_sweep_field;

/* Whether a repeating neighborhood sequence obeys the triangle inequality, and so equals a mask. */
gboolean furlong_neighborhoods_are_metric (const FurlongSequence *sequence);

/* The rest is shared with the kernel only. */

/* Pixels that take all the steps of the mask together, in registers. */
#define FURLONG_SWEEP_BLOCK 32
/* No step goes further along an axis. A row has as many infinite sums on either side. */
#define FURLONG_SWEEP_RADIUS FURLONG_MASK_RADIUS
#define FURLONG_SWEEP_STEPS  (FURLONG_SWEEP_RADIUS * (FURLONG_SWEEP_RADIUS + 1))

/* A step from an earlier row, which stands for its mirror image too. */
typedef struct
{
  gint    across, down;
  gdouble weight;
} FurlongSweepStep;

typedef struct
{
  const FurlongFieldJob *job;
  gfloat                *distance;
  FurlongSweepStep       steps[FURLONG_SWEEP_STEPS]; /* The first is the straight one. */
  gint                   n_steps, n_blocks, depth;
  gpointer               rows; /* The last `depth` rows of sums of each scan. */
  gssize                 stride;
  gboolean second_half; /* Each scan now crosses the rows that the other has written. */
} FurlongSweep;

/* The scratch has four bytes for each pixel of n_blocks + 1 blocks. */
typedef void FurlongSweepFunc (gint upward, gpointer scratch, gpointer sweep);

/* Sums are floats if those hold them exactly, which is faster. Otherwise they are doubles: in
 * floats, real weights drift by more than 1e-5 across a large image.
 */
FURLONG_DECLARE_KERNEL (FurlongSweepFunc, furlong_sweep_floats);
FURLONG_DECLARE_KERNEL (FurlongSweepFunc, furlong_sweep_doubles);
