/* Reads an ESRI ASCII grid (.asc): a header of keywords with their numbers, and then the cells'
   values, row by row from the north. */
#pragma once

#include "support/progress.h"
#include "terrain/geokeys.h"

typedef struct
{
  FurlongRaster *cells;         /* Gray floats, with NaN for no data */
  gboolean       names_no_data; /* If not, the usual marks are still in `cells`. */

  /* Where the grid lies, as the tags of a GeoTIFF would say it. */
  gdouble        pixel_scale[3], tie_point[6];
  FurlongKeyList keys;
  gboolean       has_unreadable_prj;
} FurlongAsciiGrid;

/* `prj` is the contents of the .prj file, or NULL. */
FurlongAsciiGrid *furlong_ascii_grid_parse (GBytes *text, GBytes *prj, FurlongProgress *progress,
                                            GError **error);

/* Also reads the .prj file of the same name, if there is one. */
FurlongAsciiGrid *furlong_ascii_grid_load (const gchar *path, FurlongProgress *progress,
                                           GError **error);

void furlong_ascii_grid_free (FurlongAsciiGrid *grid);
G_DEFINE_AUTOPTR_CLEANUP_FUNC (FurlongAsciiGrid, furlong_ascii_grid_free)
