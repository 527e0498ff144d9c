/* Makes a polyline cheaper and gives it fewer corners. Its two ends stay where they are. */
#pragma once

#include "any-angle/land.h"

/* Moves, adds and drops vertices. Those of `line` should be a pixel or two apart. */
gboolean furlong_polish (const FurlongLand *land, GArray *line, gboolean strictly,
                         FurlongProgress *progress, GError **error);
