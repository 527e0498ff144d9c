/* Drops the specks of a scan. */
#pragma once

#include "support/error.h"

/* Clears each shape of fewer than `least_area` pixels, which connect at their corners too. `inside`
 * is 1 or 0 for each pixel.
 */
gboolean furlong_drop_specks (guint8 *inside, gint width, gint height, gint least_area,
                              GError **error);
