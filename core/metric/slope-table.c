#include "metric/slope-table.h"

#include <math.h>

#include "metric/list.h"

/* Sums of costs in this range stay far inside a float's. */
#define LEAST_COST    1e-6
#define GREATEST_COST 1e9

/* In percent. */
#define LEAST_SPAN    0.001
#define GREATEST_SPAN 1e9

/* The treadmill behind both curves was tilted by up to 45 %. They get an item every 2.5 %. */
#define CURVE_SPAN   45
#define CURVE_ITEMS  37
#define CURVE_DIGITS 4
#define CURVE_TERMS  7

gboolean
furlong_slope_table_parse (FurlongSlopeTable *table, const gchar *text, gdouble span,
                           GError **error)
{
  const gchar       *name = _ ("Slope costs");
  g_autoptr (GArray) items = furlong_list_parse (text, FURLONG_LIST_NUMBERS, name, error);

  if (!items)
    return FALSE;
  if (items->len < 2)
    return furlong_fail (error, FURLONG_ERROR_ARGUMENT,
                         _ ("%s: there is only one item. Type at least two costs, from the "
                            "steepest descent to the steepest climb."),
                         name);
  for (guint i = 0; i < items->len; i++)
    {
      gdouble cost = g_array_index (items, FurlongListItem, i).value;

      if (cost < LEAST_COST || cost > GREATEST_COST)
        return furlong_list_refuse (items, i, name,
                                    _ ("It must lie between 0.000001 and 1000000000."), error);
    }
  if (!(span >= LEAST_SPAN && span <= GREATEST_SPAN))
    return furlong_fail (error, FURLONG_ERROR_ARGUMENT,
                         _ ("The slope span is %g %%. It must lie between 0.001 and 1000000000."),
                         span);
  *table = (FurlongSlopeTable) { g_new (gdouble, items->len + 1), (gint) items->len, span / 100 };
  for (guint i = 0; i <= items->len; i++)
    table->costs[i] = g_array_index (items, FurlongListItem, MIN (i, items->len - 1)).value;
  return TRUE;
}

gchar *
furlong_slope_curve_format (FurlongSlopeCurve curve, gdouble *span)
{
  /* Polynomials in the slope, highest power first: A. E. Minetti and others, 2002, and I.
     Herzog's fit to the same measurements. */
  static const gdouble terms[][CURVE_TERMS] = {
    [FURLONG_SLOPE_CURVE_MINETTI] = { 0, 280.5, -58.7, -76.8, 51.9, 19.6, 2.5 },
    [FURLONG_SLOPE_CURVE_HERZOG] = { 1337.8, 278.19, -517.39, -78.199, 93.419, 19.825, 1.64 },
  };
  gdouble costs[CURVE_ITEMS];

  for (gint i = 0; i < CURVE_ITEMS; i++)
    {
      gdouble slope = CURVE_SPAN / 100.0 * (2.0 * i / (CURVE_ITEMS - 1) - 1), energy = 0;

      for (gint term = 0; term < CURVE_TERMS; term++)
        energy = energy * slope + terms[curve][term];
      /* The curves are for a metre along the slope, which covers less than a metre of the map. */
      costs[i] = energy * sqrt (1 + slope * slope);
    }
  *span = CURVE_SPAN;
  return furlong_list_format (costs, CURVE_ITEMS, CURVE_DIGITS);
}
