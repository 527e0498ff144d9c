/* The Metric Lab optimises a flat metric if asked, then measures, judges and draws it. */
#pragma once

#include "lab/octant.h"
#include "operation/shared/ink.h"
#include "operation/shared/metric.h"

#define FURLONG_MAX_LAB_RADIUS 1000
#define FURLONG_NO_OBJECTIVE   (-1)

typedef enum
{
  FURLONG_LAB_DISCS,
  FURLONG_LAB_ERROR,
} FurlongLabRendering;

typedef struct
{
  FurlongTask           task;
  FurlongMetricSettings metric;
  FurlongInkSettings    ink;
  gint                  radius;
  gint                  optimize; /* A FurlongObjective, or FURLONG_NO_OBJECTIVE. */
  gint                  size, random_seed;
} FurlongLabTask;

/* The result's `summary` is the verdict in words. */
typedef struct
{
  FurlongResult result;
  gchar        *is_metric;
  gdouble       errors[FURLONG_N_ERRORS]; /* Infinite if some pixel cannot be reached. */
  gchar        *parameters;               /* The metric's list; empty if it has none. */
  gdouble       straight_weight, diagonal_weight;
} FurlongLabResult;

extern const FurlongOperation furlong_lab_operation;

/* Returns the untranslated name of one of the errors. */
const gchar *furlong_lab_error_label (FurlongObjective objective);
