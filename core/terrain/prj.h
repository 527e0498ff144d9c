/* Turns the .prj file beside a grid into GeoTIFF's keys, so that one reader serves both formats. */
#pragma once

#include "terrain/geokeys.h"

/* A longer file is not a coordinate system. */
#define FURLONG_MAX_PRJ_BYTES 32768

/* Takes well-known text in Esri's or OGC's first version, the second version if it has an EPSG
   code, and Arc/Info's list of keywords. For anything else it returns FALSE, and the keys name no
   unit, so that nothing is measured in a guessed one. */
gboolean furlong_prj_read (FurlongKeyList *keys, const gchar *text);

/* The keys of a grid with no .prj file: flat and in metres, or in degrees on an unknown datum. */
void furlong_prj_assume (FurlongKeyList *keys, gboolean is_in_degrees);
