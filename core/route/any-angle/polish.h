/* Makes a polyline cheaper and gives it fewer corners. Its two ends stay where they are.
 *
 * Each vertex is offered a few places close by, and dynamic programming picks the cheapest chain
 * through them. That repeats with ever smaller moves, and between rounds vertices are added where
 * the line might bend and dropped where it does not.
 *
 *         o     o     o
 *     S   o     o     o   E
 *         o     o     o
 */
#pragma once

#include "field/any-angle/travel.h"

/* The vertices should be a pixel or two apart. `strictly` adds no slope that is not tolerable. */
gboolean furlong_polish (const FurlongTravel *travel, GArray *line, gboolean strictly,
                         FurlongProgress *progress, GError **error);
