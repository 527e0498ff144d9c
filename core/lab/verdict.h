/* Whether a flat distance is a metric on the open plane, and the evidence. */
#pragma once

#include "metric/metric.h"

/* The search for a shortcut goes this far from the origin. */
#define FURLONG_SHORTCUT_RADIUS 160

typedef enum
{
  FURLONG_VERDICT_NORM, /* A metric in which twice an offset is twice as far. */
  /* A metric, as is every mask that reaches every pixel, but no norm. */
  FURLONG_VERDICT_MASK,
  FURLONG_VERDICT_THEOREM,  /* A metric by Nagy et al.'s Theorem 2. */
  FURLONG_VERDICT_GAPS,     /* No metric: it reaches only every other pixel. */
  FURLONG_VERDICT_SHORTCUT, /* No metric: the triangle inequality fails. */
  FURLONG_VERDICT_UNKNOWN,
} FurlongVerdictKind;

typedef struct
{
  FurlongVerdictKind kind;
  /* Of a shortcut: from the origin to `end`, stopping at `via` is shorter than going directly. */
  FurlongPoint via, end;
  gdouble      first_leg, second_leg, direct;
} FurlongVerdict;

gboolean furlong_judge (const FurlongMetric *metric, FurlongVerdict *verdict, GError **error);

/* Returns "yes", "no" or "unknown". */
const gchar *furlong_verdict_nick (const FurlongVerdict *verdict);
gchar       *furlong_verdict_describe (const FurlongVerdict *verdict);
