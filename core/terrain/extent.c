/* GIMP keeps a file's georeferencing when the image is cropped or scaled, and the tags are then
   wrong. It rewrites the width and height tags, but not the list of the strips or tiles. So a
   layer counts as whole if a file of its size would have had that many blocks, and, where they
   are uncompressed, blocks of those lengths. */
#include "terrain/extent.h"

#include <math.h>

#define UNCOMPRESSED    1
#define SEPARATE_PLANES 2

/* The number of strips or tiles, and the bytes in the first and the last. Doubles, so that no
   number in a damaged tag can overflow. */
typedef struct
{
  gdouble count, first, last;
} Blocks;

static Blocks
count_blocks (const gchar *text)
{
  Blocks blocks = { 0 };

  for (gchar *end = NULL; text; text = end)
    {
      guint64 bytes = g_ascii_strtoull (text, &end, 10);

      if (end == text)
        break;
      blocks.last = (gdouble) bytes;
      if (++blocks.count == 1)
        blocks.first = blocks.last;
    }
  return blocks;
}

/* Whether the file can have held this many pixels, of the layer's sample type. */
static gboolean
fits (const FurlongTerrainTags *tags, gint width, gint height)
{
  const FurlongTiffLayout *layout = &tags->layout;
  Blocks                   blocks = count_blocks (layout->byte_counts);
  gdouble                  samples = MAX (layout->samples_per_pixel, 1);
  gdouble                  planes = layout->planar_configuration == SEPARATE_PLANES ? samples : 1;
  gboolean                 is_tiled = layout->tile_width > 0 && layout->tile_height > 0;
  gdouble                  across = (gdouble) (is_tiled ? layout->tile_width : width);
  gdouble down = (gdouble) (is_tiled ? layout->tile_height : layout->rows_per_strip);

  if (blocks.count == 0)
    return TRUE;
  if (down <= 0)
    down = height;
  if (blocks.count != planes * ceil (width / across) * ceil (height / down))
    return FALSE;
  /* A sparse file leaves out the blocks that have no data. */
  if (layout->compression != UNCOMPRESSED || blocks.first == 0 || blocks.last == 0)
    return TRUE;

  gdouble row = across * samples / planes * furlong_sample_size (tags->layer.type);
  gdouble last_rows = is_tiled ? down : height - down * (ceil (height / down) - 1);

  /* Some writers pad the last of several strips to full length. */
  return blocks.last == row * last_rows
             ? blocks.count == planes || blocks.first == row * down
             : blocks.count > planes && blocks.first == row * down && blocks.last == blocks.first;
}

/* An overview is the whole image made smaller by a whole factor, rounded either way. */
static gboolean
is_overview (const FurlongTerrainTags *tags)
{
  const FurlongRaster *layer = &tags->layer;

  for (gint factor = 2; factor <= MAX (tags->image_width, tags->image_height); factor++)
    if (fabs ((gdouble) tags->image_width / factor - layer->width) < 1
        && fabs ((gdouble) tags->image_height / factor - layer->height) < 1)
      return layer->x == 0 && layer->y == 0;
  return FALSE;
}

gboolean
furlong_fail_resized (GError **error)
{
  return furlong_fail (error, FURLONG_ERROR_ARGUMENT,
                       _ ("The image has been cropped, scaled or converted since it was opened, so "
                          "its georeferencing no longer fits. Open the file again, or enter the "
                          "pixel size and the heights by hand."));
}

gboolean
furlong_check_extent (const FurlongTerrainTags *tags, GError **error)
{
  const FurlongRaster *layer = &tags->layer;
  gboolean             layer_fits = fits (tags, layer->width, layer->height);

  if (layer->width == tags->image_width && layer->height == tags->image_height)
    return layer_fits || furlong_fail_resized (error);
  /* Only the canvas has changed, and the layer is whole. */
  if (layer_fits && !fits (tags, tags->image_width, tags->image_height))
    return TRUE;
  if (!is_overview (tags))
    return furlong_fail_resized (error);
  return furlong_fail (error, FURLONG_ERROR_ARGUMENT,
                       _ ("This layer is a small overview of the terrain. Select the layer of full "
                          "size, %d × %d pixels, which is usually the lowest."),
                       tags->image_width, tags->image_height);
}
