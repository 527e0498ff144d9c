/* Numbers with units, as people type them into a field. */
#pragma once

#include <glib.h>

typedef enum
{
  FURLONG_BARE_NUMBER,
  FURLONG_IN_PIXELS,
  FURLONG_IN_METERS,
  FURLONG_IN_SECONDS,
} FurlongQuantity;

/* Like "12.5 km" or "1 h 30 min", with every digit that matters, so that it reads back. */
gchar *furlong_quantity_format (FurlongQuantity quantity, gdouble value);

/* Takes either decimal mark and either minus sign. A number with no unit is in the quantity's own.
 * Fails on anything else, a unit of another quantity included.
 */
gboolean furlong_quantity_parse (FurlongQuantity quantity, const gchar *text, gdouble *value);
