#include "things.h"

#include "common/config.h"
#include "common/first-heights.h"
#include "common/first-seeds.h"
#include "common/terrain-tags.h"
#include "operation/cells.h"

/* Each thing has about this many cells, whatever the picture's size. */
#define N_TILES         3000
#define N_PANES         600
#define N_STONES        900
#define N_TEXTURE_CELLS 150
#define N_DOTS          40000

/* As shares of a cell's width */
#define GROUT_WIDTH  0.06
#define LEAD_WIDTH   0.08
#define MORTAR_WIDTH 0.04
#define SMOOTHING    0.16

/* For a pane, the way from black to white is as long as this many of its widths. */
#define CONTRAST 12

/* As a share of the drawable's longer side */
#define BORDER_WIDTH (1 / 400.0)

static void
set_taste (const FurlongDialog *dialog, const gchar *metric, const gchar *render,
           const gchar *density, gint relax, const gchar *ink)
{
  g_object_set (dialog->call->config, "metric", metric, "render", render, "density", density,
                "relax", relax, "cells", "shapes", NULL);
  furlong_set_ink (dialog, ink);
}

/* Returns the spacing. */
static gint
scatter (const FurlongDialog *dialog, gint n_cells, gint least_spacing)
{
  gint spacing =
      (gint) MAX (round (sqrt ((gdouble) dialog->source->width * dialog->source->height / n_cells)),
                  least_spacing);

  g_object_set (dialog->call->config, "spacing", spacing, "seeds", "random", NULL);
  return spacing;
}

static void
set_width (const FurlongDialog *dialog, const gchar *name, gdouble width)
{
  g_object_set (dialog->call->config, name, CLAMP (round (10 * width) / 10, 0.5, 1000), NULL);
}

static gboolean
makes_glass (const FurlongTask *task)
{
  return task->render == FURLONG_CELLS_AVERAGE
         && furlong_task_metric (task)->id == FURLONG_METRIC_COLOR_DTOCS;
}

static gboolean
makes_a_mosaic (const FurlongTask *task)
{
  return task->render == FURLONG_CELLS_AVERAGE && !makes_glass (task);
}

static gboolean
makes_stones (const FurlongTask *task)
{
  return task->render == FURLONG_CELLS_STONES;
}

static gboolean
makes_a_texture (const FurlongTask *task)
{
  return task->render == FURLONG_CELLS_EDGE_DISTANCE;
}

static gboolean
makes_a_stipple (const FurlongTask *task)
{
  return task->render == FURLONG_CELLS_DOTS;
}

static gboolean
makes_territories (const FurlongTask *task)
{
  return task->render == FURLONG_CELLS_PALETTE;
}

static void
set_mosaic_taste (const FurlongDialog *dialog)
{
  set_taste (dialog, "euclidean", "average", "detail", 5, "#26221f");
}

static void
set_glass_taste (const FurlongDialog *dialog)
{
  set_taste (dialog, "color-dtocs", "average", "detail", 2, "#121114");
}

static void
set_stone_taste (const FurlongDialog *dialog)
{
  set_taste (dialog, "euclidean", "stones", "detail", 3, "#35302b");
}

static void
set_texture_taste (const FurlongDialog *dialog)
{
  set_taste (dialog, "euclidean", "edge-distance", "even", 1, "#26221f");
}

static void
set_stipple_taste (const FurlongDialog *dialog)
{
  set_taste (dialog, "euclidean", "dots", "dark", 20, "#101010");
}

/* Over a map they are reached on foot, and elsewhere in a straight line. */
static void
set_territory_taste (const FurlongDialog *dialog)
{
  FurlongKind kind = dialog->character.kind;
  gboolean    is_map = kind == FURLONG_KIND_HEIGHTS
                    || (kind == FURLONG_KIND_PHOTO
                        && (gimp_drawable_is_gray (dialog->call->drawable)
                            || furlong_image_has_georeference (dialog->call->image)));

  set_taste (dialog, is_map ? "hiking" : "euclidean", "palette", "even", 0,
             is_map ? "#7a1f3d" : "#26221f");
  if (is_map)
    furlong_scale_lines (dialog, BORDER_WIDTH, 1.5);
}

static void
set_territory_facts (const FurlongDialog *dialog, gboolean is_map)
{
  gdouble  border = MAX (dialog->source->width, dialog->source->height) * BORDER_WIDTH;
  gboolean is_overlay = is_map || dialog->character.kind == FURLONG_KIND_PHOTO;

  scatter (dialog, is_overlay ? 12 : N_TEXTURE_CELLS, 6);
  if (is_map)
    furlong_start_a_map (dialog, TRUE);
  if (is_overlay)
    g_object_set (dialog->call->config, "fill", "translucent", "mark-seeds", TRUE, "grout",
                  CLAMP (round (2 * border) / 2, 1.5, 1000), NULL);
  furlong_choose_seeds (dialog, is_overlay ? "points" : "random");
}

/* The dots together cover as much as the picture is dark. */
static void
fit_dots (const FurlongDialog *dialog)
{
  g_autoptr (FurlongTask) task = furlong_call_read_settings (dialog->call);
  const FurlongCellsTask *settings = (const FurlongCellsTask *) task;
  gdouble                 darkness = dialog->character.darkness;

  if (makes_a_stipple (task) && furlong_seeds_are_spaced (&settings->seeds))
    set_width (
        dialog, "line-width",
        settings->seeds.spacing
            * sqrt (4 / G_PI
                    * (settings->density == FURLONG_DENSITY_LIGHT ? 1 - darkness : darkness)));
}

static void
follow_spacing (GtkWidget *form)
{
  fit_dots (g_object_get_data (G_OBJECT (form), "furlong-dialog"));
}

void
furlong_fit_dots_to_spacing (FurlongDialog *dialog)
{
  g_object_set_data (G_OBJECT (dialog->form->widget), "furlong-dialog", dialog);
  g_signal_connect_object (dialog->call->config, "notify::spacing", G_CALLBACK (follow_spacing),
                           dialog->form->widget, G_CONNECT_SWAPPED);
}

/* Sizes follow the picture. The taste may be that of the last one, so it tells which sizes. */
static void
set_facts (const FurlongDialog *dialog)
{
  g_autoptr (FurlongTask) task = furlong_call_read_settings (dialog->call);
  GObject                *config = G_OBJECT (dialog->call->config);

  if (makes_glass (task))
    {
      gint spacing = scatter (dialog, N_PANES, 12);

      set_width (dialog, "grout", LEAD_WIDTH * spacing);
      set_width (dialog, "smoothing", SMOOTHING * spacing);
      g_object_set (config, "height-range", (gdouble) CONTRAST * spacing, NULL);
    }
  else if (makes_a_mosaic (task))
    set_width (dialog, "grout", GROUT_WIDTH * scatter (dialog, N_TILES, 8));
  else if (makes_stones (task))
    set_width (dialog, "grout", MORTAR_WIDTH * scatter (dialog, N_STONES, 14));
  else if (makes_a_texture (task))
    {
      scatter (dialog, N_TEXTURE_CELLS, 12);
      g_object_set (config, "wrap-x", TRUE, "wrap-y", TRUE, NULL);
    }
  else if (makes_a_stipple (task))
    {
      /* So many dots that they run together make worms, so a night gets white ones on black. */
      gboolean is_night = dialog->character.darkness > 0.6;

      scatter (dialog, N_DOTS, 3);
      g_object_set (config, "fill", "opaque", "density", is_night ? "light" : "dark", NULL);
      furlong_set_ink (dialog, is_night ? "#ffffff" : "#101010");
      fit_dots (dialog);
    }
  else
    set_territory_facts (dialog, furlong_task_metric_info (task)->in_seconds
                                     || dialog->character.kind == FURLONG_KIND_HEIGHTS);
  /* Points that the user has placed stay, unless the thing needs thousands. */
  if (task->render != FURLONG_CELLS_PALETTE && !makes_a_stipple (task)
      && furlong_start_points (dialog->call))
    g_object_set (config, "seeds", "points", "relax", 0, NULL);
}

/* clang-format off */
const FurlongThing furlong_cell_things[] = {
  { N_ ("Mosaic"), N_ ("Tiles in the picture's own colors, smaller where there is detail"),
    FURLONG_FOR (PHOTO), makes_a_mosaic, set_mosaic_taste, set_facts },
  { N_ ("Stained glass"), N_ ("Panes that follow the picture's colors, set in lead"),
    0, makes_glass, set_glass_taste, set_facts },
  { N_ ("Stones"), N_ ("Rounded and lit pebbles in the picture's colors"),
    0, makes_stones, set_stone_taste, set_facts },
  { N_ ("Cellular texture"), N_ ("A gray texture of cells, which tiles without a seam"),
    0, makes_a_texture, set_texture_taste, set_facts },
  { N_ ("Stipple"), N_ ("The picture in dots of ink"),
    0, makes_a_stipple, set_stipple_taste, set_facts },
  { N_ ("Territories"),
    N_ ("A color for each shape or point, and for the land that it reaches first"),
    FURLONG_FOR (HEIGHTS) | FURLONG_FOR (DRAWING) | FURLONG_FOR (SPRITE),
    makes_territories, set_territory_taste, set_facts },
  { 0 },
};
/* clang-format on */
