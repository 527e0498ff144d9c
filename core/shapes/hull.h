/* The convex hull of a grid's marked pixels, row by row. */
#pragma once

#include <glib.h>

/* The pixels of one row, both ends included. It is empty if `first` is past `last`. */
typedef struct
{
  gint first, last;
} FurlongSpan;

/* Both return a span for each row, to be freed with g_free: from its first to its last pixel that
 * equals `mark`, and the part of it that lies in the hull of all such pixels.
 */
FurlongSpan *furlong_row_spans (const guint8 *grid, gint width, gint height, guint8 mark);
FurlongSpan *furlong_hull_spans (const guint8 *grid, gint width, gint height, guint8 mark);
