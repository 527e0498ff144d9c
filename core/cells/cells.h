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
  guint32       count; /* Less than last_label if some site has no cell. */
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

/* Lloyd's method moves each site to the centre of its cell, `rounds` times. `seeds` is the job's
   own grid, which moves along. A site stays put if the centre is an obstacle or another site. */
gboolean furlong_cells_relax (const FurlongFieldJob *job, guint8 *seeds, GArray *sites, gint rounds,
                              GError **error);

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
