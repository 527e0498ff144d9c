/* Makes a polyline cheaper and gives it fewer corners. Its two ends stay where they are. */
#pragma once

#include "field/any-angle/travel.h"

/* Moves, adds and drops vertices. Those of `line` should be a pixel or two apart. */
gboolean furlong_polish (const FurlongTravel *travel, GArray *line, gboolean strictly,
                         FurlongProgress *progress, GError **error);
