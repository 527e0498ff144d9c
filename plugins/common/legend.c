/* A legend is a pale panel. All its measures are in ems, which grow with the map.
 *
 *     Time
 *     ▒▒─ 0
 *     ▓▓─ 30 min
 *     ██─ 1 h
 *         5 km
 *     ▀▀▀▄▄▄▀▀▀▄▄▄
 */
#include "common/legend.h"

#include <math.h>
#include <pango/pangocairo.h>

#include "common/frame.h"
#include "common/input.h"
#include "common/marks.h"
#include "common/origin.h"
#include "operation/shared/figures.h"

/* An em is this share of the map's mean side, so that it can be read when the whole map is shown.
 */
#define EM_SHARE (1 / 55.0)
#define LEAST_EM 11

#define PADDING     0.7
#define LINE        1.35
#define STRIP_WIDTH 1.3
#define LONGEST_BAR 11
#define BAR_HEIGHT  0.35

/* Places are tried at so many steps along each edge. */
#define STEPS 4
/* A path of more strokes is a drawing, not a route, and would take long to read. */
#define MOST_STROKES 300

typedef struct
{
  const FurlongLegend *legend;
  const FurlongCanvas *canvas;
  GeglRectangle        map;
  gdouble              em;
  cairo_t             *cairo;
  gdouble              right, y; /* How far the drawing has come. */
} Panel;

static void
use_ink (const Panel *panel)
{
  cairo_set_source_rgb (panel->cairo, 0.1, 0.1, 0.1);
}

/* (x, y) is at half the text's height, and `share` of the way along it. */
static void
write_text (Panel *panel, const gchar *text, gboolean is_bold, gdouble x, gdouble y, gdouble share)
{
  g_autoptr (PangoLayout)          layout = pango_cairo_create_layout (panel->cairo);
  g_autoptr (PangoFontDescription) font = pango_font_description_from_string ("Sans");
  gint                             width = 0, height = 0;

  pango_font_description_set_absolute_size (font, panel->em * PANGO_SCALE);
  pango_font_description_set_weight (font, is_bold ? PANGO_WEIGHT_BOLD : PANGO_WEIGHT_NORMAL);
  pango_layout_set_font_description (layout, font);
  pango_layout_set_text (layout, text, -1);
  pango_layout_get_pixel_size (layout, &width, &height);
  x = MAX (x - share * width, PADDING * panel->em);
  use_ink (panel);
  cairo_move_to (panel->cairo, round (x), round (y - height / 2.0));
  pango_cairo_show_layout (panel->cairo, layout);
  panel->right = MAX (panel->right, x + width);
}

static void
write_line (Panel *panel, const gchar *text, gboolean is_bold)
{
  write_text (panel, text, is_bold, 0, panel->y + LINE * panel->em / 2, 0);
  panel->y += LINE * panel->em;
}

/* On whole pixels, so that it is sharp. */
static void
fill_box (Panel *panel, gdouble left, gdouble top, gdouble right, gdouble bottom)
{
  cairo_rectangle (panel->cairo, round (left), round (top), round (right) - round (left),
                   round (bottom) - round (top));
  cairo_fill (panel->cairo);
  panel->right = MAX (panel->right, right);
}

static gdouble
hairline (const Panel *panel)
{
  return MAX (1, round (panel->em / 16));
}

static void
draw_strip (Panel *panel, gdouble left, gdouble top, gdouble height)
{
  const GArray *colors = panel->legend->colors;

  for (guint i = 0; i < colors->len; i++)
    {
      FurlongColor color = g_array_index (colors, FurlongColor, i);

      for (gint channel = 0; panel->canvas->is_linear && channel < 3; channel++)
        color.channels[channel] = furlong_from_linear (color.channels[channel]);
      cairo_set_source_rgba (panel->cairo, color.channels[0], color.channels[1], color.channels[2],
                             color.channels[FURLONG_ALPHA]);
      fill_box (panel, left, top + height * i / colors->len, left + STRIP_WIDTH * panel->em,
                top + height * (i + 1) / colors->len);
    }
}

static void
draw_key (Panel *panel)
{
  const GArray *ticks = panel->legend->ticks;
  gdouble       em = panel->em, left = PADDING * em, top = panel->y + LINE * em / 2;
  gdouble       step = ticks->len > 1 ? g_array_index (ticks, FurlongTick, 1).position
                                      - g_array_index (ticks, FurlongTick, 0).position
                                      : 1;
  gdouble       height = MIN (LINE * em / step, MAX (0.35 * panel->map.height, 3 * em));
  /* Where the labels would touch, only every second or third tick gets one. */
  guint every = (guint) ceil (1.1 * em / (step * height));

  draw_strip (panel, left, top, height);
  for (guint i = 0; i < ticks->len; i++)
    {
      FurlongTick tick = g_array_index (ticks, FurlongTick, i);
      gdouble     y = round (top + tick.position * height - hairline (panel) / 2);

      use_ink (panel);
      fill_box (panel, left, y, left + (STRIP_WIDTH + (i % every ? 0 : 0.3)) * em,
                y + hairline (panel));
      if (i % every == 0)
        write_text (panel, tick.label, FALSE, left + (STRIP_WIDTH + 0.6) * em, y, 0);
    }
  panel->y = top + height + (panel->legend->pixel_width > 0 ? 1.2 : LINE / 2) * em;
}

static void
draw_scale_bar (Panel *panel)
{
  const FurlongLegend *legend = panel->legend;
  gdouble              em = panel->em, left = round (PADDING * em), line = hairline (panel);
  gdouble              length =
      furlong_legend_bar_length (legend, MIN (LONGEST_BAR * em, panel->map.width / 2.0));
  gdouble width = length / legend->pixel_width, top = round (panel->y + LINE * em);
  gdouble bottom = top + MAX (round (BAR_HEIGHT * em), 4);
  /* A bar of 2 has halves, and one of 5 or 10 has fifths. */
  gint              count = round (length / pow (10, floor (log10 (length * 1.01)))) == 2 ? 2 : 5;
  g_autofree gchar *label = furlong_format_round_length (legend->in_meters, length);

  write_text (panel, label, FALSE, left + width / 2, panel->y + LINE * em / 2, 0.5);
  fill_box (panel, left, top, left + width, bottom);
  cairo_set_source_rgb (panel->cairo, 1, 1, 1);
  for (gint i = 1; i < count; i += 2)
    fill_box (panel, left + width * i / count, top + line,
              MIN (left + width * (i + 1) / count, left + width - line), bottom - line);
  panel->y = bottom + 0.1 * em;
  if (legend->is_stretched)
    /* Translators: under a scale bar that holds only in this direction. */
    write_line (panel, _ ("horizontally"), FALSE);
  if (legend->scale_varies)
    /* Translators: under a scale bar that holds only there. */
    write_line (panel, _ ("at the map's middle"), FALSE);
}

/* Draws on the surface, and returns the size that the drawing needs. */
static GeglRectangle
draw_panel (Panel panel, cairo_surface_t *surface)
{
  cairo_font_options_t *options = cairo_font_options_create ();

  panel.cairo = cairo_create (surface);
  panel.y = PADDING * panel.em / 2;
  /* Colored fringes suit only one screen. */
  cairo_font_options_set_antialias (options, CAIRO_ANTIALIAS_GRAY);
  cairo_set_font_options (panel.cairo, options);
  cairo_font_options_destroy (options);
  cairo_set_source_rgba (panel.cairo, 1, 1, 1, 0.9);
  cairo_paint (panel.cairo);
  if (panel.legend->title)
    write_line (&panel, panel.legend->title, panel.legend->colors->len > 0);
  if (panel.legend->colors->len > 0)
    draw_key (&panel);
  if (panel.legend->pixel_width > 0)
    draw_scale_bar (&panel);
  cairo_destroy (panel.cairo);
  cairo_surface_flush (surface);
  return (GeglRectangle) { .width = (gint) ceil (panel.right + PADDING * panel.em),
                           .height = (gint) ceil (panel.y + PADDING * panel.em * 0.8) };
}

typedef struct
{
  const FurlongCanvas *canvas;
  const guint8        *data;
  gssize               stride;
} Surface;

static void
copy_row (gint y, gdouble *const channels[4], gconstpointer data)
{
  const Surface *surface = data;
  const guint32 *row = (const guint32 *) (surface->data + y * surface->stride);

  for (gint x = 0; x < surface->canvas->width; x++)
    {
      /* Cairo's colors are multiplied by their alpha, which is never 0 here. */
      gdouble      alpha = row[x] >> 24;
      FurlongColor color = furlong_canvas_color (
          surface->canvas,
          (FurlongColor) { { (row[x] >> 16 & 255) / alpha, (row[x] >> 8 & 255) / alpha,
                             (row[x] & 255) / alpha, alpha / 255 } });

      for (gint channel = 0; channel < 4; channel++)
        channels[channel][x] = color.channels[channel];
    }
}

/* What the legend should not cover. */
typedef struct
{
  const FurlongRaster *ink;     /* May be NULL. */
  GArray              *places;  /* FurlongVertex */
  GArray              *legends; /* GeglRectangle */
} Crowd;

/* Adds a place for each em along the path. */
static void
add_path (Crowd *crowd, GimpPath *path, gdouble em)
{
  g_autoptr (GPtrArray) strokes = g_ptr_array_new_with_free_func ((GDestroyNotify) g_array_unref);
  gsize                 n_strokes = 0;

  g_free (gimp_path_get_strokes (path, &n_strokes));
  furlong_read_strokes (n_strokes <= MOST_STROKES ? path : NULL, strokes);
  for (guint i = 0; i < strokes->len; i++)
    {
      const GArray        *stroke = strokes->pdata[i];
      const FurlongVertex *ends = (const FurlongVertex *) stroke->data;

      for (guint at = 1; at < stroke->len / 2; at++)
        {
          gdouble dx = ends[at].x - ends[at - 1].x, dy = ends[at].y - ends[at - 1].y;
          gint    count = (gint) fmin (1 + hypot (dx, dy) / em, 100);

          for (gint step = 0; step < count; step++)
            g_array_append_vals (
                crowd->places,
                &(FurlongVertex) { ends[at].x - dx * step / count, ends[at].y - dy * step / count },
                1);
        }
    }
}

static void
add_image (Crowd *crowd, GimpImage *image, GimpItem *old, GimpItem *old_path, gdouble em)
{
  g_autofree GimpPath **paths = gimp_image_get_paths (image);
  g_autoptr (GPtrArray) layers = furlong_image_list_drawables (image);

  for (GimpPath **path = paths; path && *path; path++)
    if (GIMP_ITEM (*path) != old_path)
      add_path (crowd, *path, em);
  for (guint i = 0; i < layers->len; i++)
    if (layers->pdata[i] != old && furlong_item_role (layers->pdata[i]) == FURLONG_ROLE_LEGEND
        && gimp_item_get_visible (layers->pdata[i]))
      {
        FurlongRaster frame = furlong_describe_drawable (layers->pdata[i]);

        g_array_append_vals (crowd->legends,
                             GEGL_RECTANGLE (frame.x, frame.y, frame.width, frame.height), 1);
      }
}

/* About how many pixels that matter the box hides. */
static gdouble
measure_harm (const Crowd *crowd, GeglRectangle box, gdouble em)
{
  g_autofree gdouble *alpha = g_new (gdouble, (gsize) box.width);
  GeglRectangle       shared = { 0 };
  gdouble             harm = 0;

  for (gint y = box.y; crowd->ink && y < box.y + box.height; y++)
    {
      furlong_raster_read_aligned (crowd->ink, furlong_raster_read_alpha, box.x, y, box.width,
                                   alpha);
      for (gint x = 0; x < box.width; x++)
        harm += alpha[x];
    }
  for (guint i = 0; i < crowd->places->len; i++)
    {
      FurlongVertex place = g_array_index (crowd->places, FurlongVertex, i);

      if (place.x >= box.x && place.x < box.x + box.width && place.y >= box.y
          && place.y < box.y + box.height)
        harm += em;
    }
  for (guint i = 0; i < crowd->legends->len; i++)
    if (gegl_rectangle_intersect (&shared, &box, &g_array_index (crowd->legends, GeglRectangle, i)))
      harm += (gdouble) shared.width * shared.height;
  return harm;
}

/* The corners come first, from the bottom left, and then the places between them. */
static GeglRectangle
choose_place (const Panel *panel, const Crowd *crowd, GeglRectangle box)
{
  gint gap = (gint) (PADDING * panel->em);
  gint across = MAX (panel->map.width - box.width - 2 * gap, 0),
       down = MAX (panel->map.height - box.height - 2 * gap, 0);
  GeglRectangle best = box;
  gdouble       least = INFINITY;

  for (gint edges = 2; edges > 0; edges--)
    for (gint row = STEPS; row >= 0; row--)
      for (gint column = 0; least > 0 && column <= STEPS; column++)
        {
          if ((row % STEPS == 0) + (column % STEPS == 0) != edges)
            continue;

          GeglRectangle around = { panel->map.x + across * column / STEPS,
                                   panel->map.y + down * row / STEPS, box.width + 2 * gap,
                                   box.height + 2 * gap };
          gdouble       harm = measure_harm (crowd, around, panel->em);

          if (harm < least)
            best = (GeglRectangle) { around.x + gap, around.y + gap, box.width, box.height };
          least = MIN (least, harm);
        }
  return best;
}

/* A legend that is drawn again does not move for nothing. */
static GeglRectangle
keep_place (const Panel *panel, const Crowd *crowd, GimpItem *old, GeglRectangle best)
{
  FurlongRaster frame = furlong_describe_drawable (GIMP_DRAWABLE (old));
  GeglRectangle same = { frame.x, frame.y, best.width, best.height };

  return frame.width == best.width && frame.height == best.height
                 && gegl_rectangle_contains (&panel->map, &same)
                 && measure_harm (crowd, same, panel->em) <= measure_harm (crowd, best, panel->em)
             ? same
             : best;
}

/* The part of the picture that is seen. */
static GeglRectangle
find_map (const FurlongRaster *picture, GimpImage *image)
{
  GeglRectangle map = { picture->x, picture->y, picture->width, picture->height }, seen = { 0 };

  return image
                 && gegl_rectangle_intersect (&seen, &map,
                                              GEGL_RECTANGLE (0, 0, gimp_image_get_width (image),
                                                              gimp_image_get_height (image)))
             ? seen
             : map;
}

static gdouble
find_em (GeglRectangle map)
{
  return MAX (round (sqrt ((gdouble) map.width * map.height) * EM_SHARE), LEAST_EM);
}

static void
move_aside (GimpItem *legend, const FurlongRaster *route, GimpImage *image)
{
  FurlongRaster frame = furlong_describe_drawable (GIMP_DRAWABLE (legend));
  GeglRectangle box = { frame.x, frame.y, frame.width, frame.height },
                map = find_map (route, image);
  Panel              panel = { .map = map, .em = find_em (map) };
  g_autoptr (GArray) places = g_array_new (FALSE, FALSE, sizeof (FurlongVertex));
  g_autoptr (GArray) legends = g_array_new (FALSE, FALSE, sizeof (GeglRectangle));
  Crowd              crowd = { route, places, legends };

  if (measure_harm (&crowd, box, panel.em) == 0)
    return;
  add_image (&crowd, image, legend, NULL, panel.em);

  GeglRectangle better = choose_place (&panel, &crowd, box);

  if (measure_harm (&crowd, better, panel.em) < measure_harm (&crowd, box, panel.em))
    gimp_layer_set_offsets (GIMP_LAYER (legend), better.x, better.y);
}

static gboolean
is_pinned (GimpItem *item)
{
  return item && (gimp_item_get_lock_position (item) || is_pinned (gimp_item_get_parent (item)));
}

void
furlong_move_legends_aside (const FurlongRaster *route, GimpImage *image, GimpItem *own)
{
  g_autoptr (GPtrArray) layers = furlong_image_list_drawables (image);

  for (guint i = 0; i < layers->len; i++)
    if (layers->pdata[i] != own && GIMP_IS_LAYER (layers->pdata[i])
        && furlong_item_role (layers->pdata[i]) == FURLONG_ROLE_LEGEND
        && !is_pinned (layers->pdata[i]))
      move_aside (layers->pdata[i], route, image);
}

void
furlong_hide_scale_bars (GimpImage *image, GimpDrawable *source, GimpItem *own)
{
  g_autoptr (GPtrArray) layers = furlong_image_list_drawables (image);

  for (guint i = 0; i < layers->len; i++)
    {
      g_autoptr (FurlongRecord) record = furlong_item_read_origin (layers->pdata[i], NULL);

      if (record && layers->pdata[i] != own && furlong_item_source (layers->pdata[i]) == source
          && g_key_file_has_key (record->keys, FURLONG_RECORD_RESULT, FURLONG_ONLY_SCALE, NULL))
        gimp_item_set_visible (layers->pdata[i], FALSE);
    }
}

FurlongRaster *
furlong_draw_legend (const FurlongTask *task, const FurlongResult *result, GimpImage *image,
                     GimpItem *old, GimpItem *old_path, GError **error)
{
  const FurlongRaster *picture = result->picture;
  FurlongCanvas        canvas = task->canvas;
  GeglRectangle        map = find_map (picture, image);
  gdouble              em = find_em (map);
  Panel              panel = { .legend = result->legend, .canvas = &canvas, .map = map, .em = em };
  g_autoptr (GArray) places = g_array_copy (result->legend->places);
  g_autoptr (GArray) legends = g_array_new (FALSE, FALSE, sizeof (GeglRectangle));
  Crowd              crowd = { result->legend->avoids_ink ? picture : NULL, places, legends };
  /* A first drawing only measures. */
  cairo_surface_t *surface = cairo_image_surface_create (CAIRO_FORMAT_ARGB32, 1, 1);
  GeglRectangle    box = draw_panel (panel, surface);

  cairo_surface_destroy (surface);
  if (image)
    add_image (&crowd, image, old, old_path, em);
  box = choose_place (&panel, &crowd, box);
  if (old)
    box = keep_place (&panel, &crowd, old, box);
  canvas.x = box.x;
  canvas.y = box.y;
  canvas.width = box.width;
  canvas.height = box.height;
  surface = cairo_image_surface_create (CAIRO_FORMAT_ARGB32, box.width, box.height);
  draw_panel (panel, surface);

  Surface        drawn = { &canvas, cairo_image_surface_get_data (surface),
                           cairo_image_surface_get_stride (surface) };
  FurlongRaster *raster = drawn.data
                              ? furlong_paint (&canvas, FURLONG_PAINT_COLOR | FURLONG_PAINT_HOLES,
                                               copy_row, &drawn, error)
                              : NULL;

  if (!drawn.data)
    furlong_fail (error, FURLONG_ERROR_MEMORY,
                  _ ("There is no memory for the legend. Close other images, or go without."));
  cairo_surface_destroy (surface);
  return raster;
}
