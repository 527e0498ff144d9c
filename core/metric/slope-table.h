/* Costs by slope come from a list that a user types. Published curves give a start. */
#pragma once

#include "metric/surface.h"
#include "support/error.h"

/* `span` is in percent. On success, free `costs` with g_free. */
gboolean furlong_slope_table_parse (FurlongSlopeTable *table, const gchar *text, gdouble span,
                                    GError **error);

/* The energy of walking, in joules for each kilogram and each metre on the map. */
typedef enum
{
  FURLONG_SLOPE_CURVE_MINETTI,
  FURLONG_SLOPE_CURVE_HERZOG,
} FurlongSlopeCurve;

/* Returns the curve as a list of slope costs, and sets `span` to the list's, in percent. */
gchar *furlong_slope_curve_format (FurlongSlopeCurve curve, gdouble *span);
