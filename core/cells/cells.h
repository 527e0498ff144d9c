/* Voronoi cells: which seed, or group of seeds, each pixel is nearest to. */
#pragma once

#include "field/field.h"

typedef enum
{
  FURLONG_CELLS_SHAPES, /* Each 8-connected group of seeds gets one cell. */
  FURLONG_CELLS_PIXELS,
  FURLONG_CELLS_COLORS, /* Pixels, until furlong_cells_join_colors joins them. */
} FurlongCellMode;

typedef struct
{
  FurlongGround ground;
  FurlongField *field;  /* With nearest seeds. */
  guint32      *labels; /* From 1; 0 where there is no distance. */
  guint32       last_label;
  guint32       count;     /* Less than last_label if some site has no cell. */
  gboolean has_bisectors;  /* Each piece of border is the straight line midway between two seeds. */
  gboolean has_lone_seeds; /* One for each cell */
} FurlongCells;

/* With `sites` (FurlongPoint), the cell of site i is number i + 1, unless that is no seed or an
 * earlier site has its pixel. Without, cells are numbered in raster order of their first seeds.
 */
FurlongCells *furlong_cells_new (const FurlongFieldJob *job, FurlongCellMode mode,
                                 const GArray *sites, GError **error);
void          furlong_cells_free (FurlongCells *cells);
G_DEFINE_AUTOPTR_CLEANUP_FUNC (FurlongCells, furlong_cells_free)

/* Returns the number of cells that these seeds have, or −1 on error. It needs no field. */
gint furlong_cells_count (const FurlongGround *ground, const guint8 *seeds, FurlongCellMode mode,
                          GError **error);

/* Returns for each label the pixel of one of its seeds. Free the list with g_free. */
guint32 *furlong_cells_list_seeds (const FurlongCells *cells, GError **error);

/* The label at any coordinates. Outside the ground it wraps round if that axis tiles, or is 0. */
static inline guint32
furlong_cells_label (const FurlongCells *cells, gint x, gint y)
{
  const FurlongGround *ground = &cells->ground;

  if (x < 0 || x >= ground->width)
    {
      if (!ground->wrap_x)
        return 0;
      x = furlong_wrap (x, ground->width);
    }
  if (y < 0 || y >= ground->height)
    {
      if (!ground->wrap_y)
        return 0;
      y = furlong_wrap (y, ground->height);
    }
  return cells->labels[(gssize) y * ground->width + x];
}

/* A quick test, which only a pixel with its own label all around it fails. */
static inline gboolean
furlong_cells_may_be_rim (const FurlongCells *cells, gint x, gint y)
{
  gssize         width = cells->ground.width;
  const guint32 *at = cells->labels + y * width + x;
  guint32        differs = x == 0 || y == 0 || x == width - 1 || y == cells->ground.height - 1;

  for (gint i = -1; !differs && i <= 1; i++)
    differs = (at[i - width] ^ *at) | (at[i] ^ *at) | (at[i + width] ^ *at);
  return differs != 0;
}
