#include "things.h"

#include "common/first-heights.h"
#include "common/first-seeds.h"
#include "operation/cells.h"

/* A mosaic has about this many tiles, whatever its size. */
#define N_TILES 1500
/* Shares of a tile's width, and of the drawable's longer side. */
#define GROUT_WIDTH  0.08
#define BORDER_WIDTH (1 / 400.0)

static void
set_taste (const FurlongDialog *dialog, const gchar *metric, const gchar *render, gint relax)
{
  g_object_set (dialog->call->config, "metric", metric, "render", render, "relax", relax, "cells",
                "shapes", NULL);
  furlong_set_ink (dialog, "#26221f");
}

static gint
set_spacing (const FurlongDialog *dialog, gint n_cells)
{
  gint spacing = (gint) MAX (
      round (sqrt ((gdouble) dialog->source->width * dialog->source->height / n_cells)), 6);

  g_object_set (dialog->call->config, "spacing", spacing, NULL);
  return spacing;
}

static gboolean
makes_cells (const FurlongTask *task)
{
  return task->render == FURLONG_CELLS_PALETTE && !furlong_task_metric_info (task)->in_seconds;
}

static void
set_cell_taste (const FurlongDialog *dialog)
{
  set_taste (dialog, "euclidean", "palette", 0);
}

static void
set_cell_facts (const FurlongDialog *dialog)
{
  set_spacing (dialog, N_TILES / 10);
  furlong_choose_seeds (dialog, "random");
}

static gboolean
makes_a_mosaic (const FurlongTask *task)
{
  return task->render == FURLONG_CELLS_AVERAGE;
}

static void
set_mosaic_taste (const FurlongDialog *dialog)
{
  set_taste (dialog, "euclidean", "average", 3);
}

static void
set_mosaic_facts (const FurlongDialog *dialog)
{
  gdouble grout = MAX (round (2 * GROUT_WIDTH * set_spacing (dialog, N_TILES)) / 2, 0.5);

  g_object_set (dialog->call->config, "seeds",
                furlong_start_points (dialog->call) ? "points" : "random", "grout",
                MIN (grout, 1000), NULL);
}

static gboolean
makes_territories (const FurlongTask *task)
{
  return furlong_task_metric_info (task)->in_seconds;
}

static void
set_territory_taste (const FurlongDialog *dialog)
{
  set_taste (dialog, "hiking", "palette", 0);
  furlong_set_ink (dialog, "#7a1f3d");
  furlong_scale_lines (dialog, BORDER_WIDTH, 1.5);
}

static void
set_territory_facts (const FurlongDialog *dialog)
{
  gdouble border = MAX (dialog->source->width, dialog->source->height) * BORDER_WIDTH;

  furlong_start_a_map (dialog, TRUE);
  g_object_set (dialog->call->config, "fill", "translucent", "mark-seeds", TRUE, "grout",
                CLAMP (round (2 * border) / 2, 1.5, 1000), NULL);
  set_spacing (dialog, 12);
  furlong_choose_seeds (dialog, "points");
}

static gboolean
makes_padding (const FurlongTask *task)
{
  return task->render == FURLONG_CELLS_SEED_COLOR;
}

static void
set_padding_taste (const FurlongDialog *dialog)
{
  set_taste (dialog, "euclidean", "seed-color", 0);
}

static void
set_padding_facts (const FurlongDialog *dialog)
{
  g_object_set (dialog->call->config, "seeds", "opaque", NULL);
}

/* clang-format off */
const FurlongThing furlong_cell_things[] = {
  { N_ ("Colored cells"), N_ ("A color for each shape or point, and for what is nearest to it"),
    0, makes_cells, set_cell_taste, set_cell_facts },
  { N_ ("Mosaic"), N_ ("Tiles in the picture's own colors, with grout"),
    FURLONG_FOR (PHOTO), makes_a_mosaic, set_mosaic_taste, set_mosaic_facts },
  { N_ ("Territories"), N_ ("The land that each point reaches first, walking over a height map"),
    FURLONG_FOR (HEIGHTS), makes_territories, set_territory_taste, set_territory_facts },
  { N_ ("Edge padding"), N_ ("Spread a texture's colors into its transparent pixels"),
    0, makes_padding, set_padding_taste, set_padding_facts },
  { 0 },
};
/* clang-format on */
