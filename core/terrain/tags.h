/* What GIMP keeps of an elevation file, unparsed. Any of it may be missing or damaged. */
#pragma once

#include "support/raster.h"

/* An array in the machine's byte order. It need not be aligned. */
typedef struct
{
  gconstpointer data;
  gsize         size; /* In bytes */
} FurlongTag;

/* How the file stored its pixels. No edit changes it, so it tells what size the image had. */
typedef struct
{
  const gchar *byte_counts; /* Of each strip or tile, with spaces between */
  gint64       rows_per_strip, tile_width, tile_height;
  gint         compression, samples_per_pixel, planar_configuration;
} FurlongTiffLayout;

/* Whatever is missing is 0 or NULL. Nothing is owned. */
typedef struct
{
  FurlongTag keys, doubles, ascii;                    /* GeoTIFF's key directory and its values */
  FurlongTag pixel_scale, tie_points, transformation; /* From pixels to the map */

  const gchar      *no_data, *gdal_xml;
  gint              sample_format; /* In TIFF, 1 is unsigned, 2 signed and 3 floating point. */
  gboolean          is_white_zero; /* TIFF's photometric interpretation is 0. */
  FurlongTiffLayout layout;

  const gchar  *file_name; /* Without its folder */
  gint          image_width, image_height;
  FurlongRaster layer; /* Only its rectangle and sample type count. The data are not read. */

  /* A sample of the layer's rows, or NULL. It shows whether the heights are plausible, and
     whether the samples are signed if the tags that say so are lost. */
  const FurlongRaster *some_rows;
} FurlongTerrainTags;

/* Of a BigTIFF, or with its metadata discarded, GIMP keeps only GeoTIFF's own tags. */
static inline gboolean
furlong_tags_are_partial (const FurlongTerrainTags *tags)
{
  return !tags->layout.byte_counts && !tags->sample_format;
}
