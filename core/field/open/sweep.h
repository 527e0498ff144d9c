/* Computes chamfer norms on open ground, in two scans that run at the same time.
 *
 * In a norm the steps of a cheapest path can come in any order (Thiel 2022, Proposition 1). Taking
 * the horizontal ones first leaves scans in which no pixel waits for its neighbour in the row, and
 * the downward scan does not wait for the upward one.
 */
#pragma once

#include "field/field.h"
#include "support/cpu.h"

FurlongAlgorithmFunc furlong_sweep_field;

/* The rest is shared with the kernel only. */

/* A row has this many infinite entries on either side, so that steps need no bounds check. */
#define FURLONG_SWEEP_MARGIN FURLONG_MASK_RADIUS

typedef struct
{
  const FurlongFieldJob *job;
  gfloat                *distance;
  gdouble               *rows; /* The last `depth` rows of each scan. */
  gssize                 stride;
  gint                   depth;
  gboolean second_half; /* Each scan now crosses the rows that the other has written. */
} FurlongSweep;

typedef void FurlongSweepFunc (gint upward, gpointer scratch, gpointer sweep);

FURLONG_DECLARE_KERNEL (FurlongSweepFunc, furlong_sweep_half);
