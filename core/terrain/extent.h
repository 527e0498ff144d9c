/* Tells whether a layer still has the pixels that the file's tags describe. */
#pragma once

#include "terrain/tags.h"

/* Refuses an overview, and a layer cropped or scaled since loading, as far as that can be told. */
gboolean furlong_check_extent (const FurlongTerrainTags *tags, GError **error);

/* Says that the image has been cropped or scaled, and returns FALSE. */
gboolean furlong_fail_resized (GError **error);
