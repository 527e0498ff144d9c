#include "ui/view/handles.h"

#include "operation/shared/ink.h"
#include "ui/points.h"
#include "ui/view/digits.h"

/* In screen pixels. */
#define LINE_WIDTH   2.5
#define POINT_RADIUS 8

#define MOST_NUMBERED 99

static gchar *
get_choice (const FurlongView *view)
{
  gchar *nick = NULL;

  if (view->rules->choice)
    g_object_get (view->source.config, view->rules->choice, &nick, NULL);
  return nick;
}

static gboolean
can_drop (const FurlongView *view)
{
  return view->rules->dropped
         && g_object_class_find_property (G_OBJECT_GET_CLASS (view->source.config),
                                          view->rules->dropped);
}

void
furlong_handles_read (FurlongView *view)
{
  if (!view->rules)
    return;

  g_autofree gchar *choice = get_choice (view);

  g_array_unref (view->points);
  view->points = furlong_points_get (view->source.config, "points");
  if (choice && !g_str_equal (choice, "points"))
    g_array_set_size (view->points, 0);
  if (view->hovered_point >= furlong_view_count_points (view))
    view->hovered_point = FURLONG_NOWHERE;
  if (view->moving >= furlong_view_count_points (view))
    view->moving = FURLONG_NOWHERE;
}

GArray *
furlong_handles_get_head_starts (const FurlongView *view)
{
  GArray *starts = g_array_new (FALSE, TRUE, sizeof (gdouble));

  if (view->takes_head_starts)
    {
      g_autoptr (GArray) given = furlong_points_get (view->source.config, "head-starts");

      g_array_append_vals (starts, given->data, given->len);
    }
  return g_array_set_size (starts, view->points->len / 2);
}

void
furlong_handles_set_head_starts (const FurlongView *view, const gdouble *starts, gsize count)
{
  gboolean has_any = FALSE;

  for (gsize i = 0; i < count; i++)
    has_any |= starts[i] != 0;
  if (view->takes_head_starts)
    furlong_points_set (view->source.config, "head-starts", starts, has_any ? count : 0);
}

static GVariant *
pack (const GArray *numbers)
{
  return g_variant_new_fixed_array (G_VARIANT_TYPE_DOUBLE, numbers->data, numbers->len,
                                    sizeof (gdouble));
}

static void
push_state (FurlongView *view, GPtrArray *states)
{
  g_autoptr (GArray) starts = furlong_handles_get_head_starts (view);
  gint               dropped = 0;

  if (can_drop (view))
    g_object_get (view->source.config, view->rules->dropped, &dropped, NULL);
  view->notch = 0;
  g_ptr_array_add (states,
                   g_variant_ref_sink (g_variant_new (
                       "(im@s@ad@ad)", dropped,
                       view->rules->choice ? g_variant_new_take_string (get_choice (view)) : NULL,
                       pack (view->points), pack (starts))));
}

void
furlong_handles_remember (FurlongView *view)
{
  push_state (view, view->history);
  g_ptr_array_set_size (view->future, 0);
}

static void
write_state (FurlongView *view, const gchar *choice, gint dropped, gconstpointer numbers,
             gsize count)
{
  g_autofree gchar *before = get_choice (view);

  if (can_drop (view) && g_strcmp0 (choice, before) != 0)
    g_object_set (view->source.config, view->rules->dropped, dropped, NULL);
  furlong_points_set (view->source.config, "points", numbers, count);
  if (view->rules->choice)
    g_object_set (view->source.config, view->rules->choice, choice, NULL);
  furlong_handles_read (view);
}

void
furlong_handles_write (FurlongView *view, const GArray *points)
{
  write_state (view, "points", 0, points->data, points->len);
}

void
furlong_handles_undo (FurlongView *view, gboolean is_redo)
{
  GPtrArray *states = is_redo ? view->future : view->history;

  if (!view->rules || states->len == 0 || view->moving != FURLONG_NOWHERE)
    return;
  push_state (view, is_redo ? view->history : view->future);

  g_autoptr (GVariant) state = g_ptr_array_steal_index (states, states->len - 1);
  g_autoptr (GVariant) points = NULL, starts = NULL;
  const gchar         *choice = NULL;
  gsize                count = 0;
  gint                 dropped = 0;

  g_variant_get (state, "(im&s@ad@ad)", &dropped, &choice, &points, &starts);

  gconstpointer numbers = g_variant_get_fixed_array (points, &count, sizeof (gdouble));

  write_state (view, choice, dropped, numbers, count);
  numbers = g_variant_get_fixed_array (starts, &count, sizeof (gdouble));
  furlong_handles_set_head_starts (view, numbers, count);
}

static FurlongPoint
point_at (const GArray *points, gint index)
{
  const gdouble *at = &g_array_index (points, gdouble, 2 * (gsize) index);

  /* Typed points can be anything. */
  return fabs (at[0]) + fabs (at[1]) < 1e7
             ? (FurlongPoint) { (gint) floor (at[0]), (gint) floor (at[1]) }
             : (FurlongPoint) { -10000000, 0 };
}

FurlongPoint
furlong_handle_place (const FurlongView *view, gint index)
{
  const GArray *sites = furlong_view_result (view) ? furlong_view_result (view)->sites : NULL;
  FurlongPoint  own = point_at (view->points, index);

  if (!sites || index == view->moving || 2 * sites->len != view->shown->points->len
      || index >= (gint) sites->len
      || !furlong_point_equal (own, point_at (view->shown->points, index)))
    return own;

  FurlongPoint site = g_array_index (sites, FurlongPoint, index);

  return (FurlongPoint) { site.x + view->source.source->x, site.y + view->source.source->y };
}

static const gchar *
find_fault (const FurlongView *view, gint index)
{
  const FurlongSetup *setup = view->backdrop.setup;
  FurlongPoint        pixel = point_at (view->points, index);

  if (!furlong_view_locate (view, &pixel))
    return _ ("Point %d lies outside the layer.");
  if (!setup || !setup->blocked || !view->task)
    return NULL;
  switch (setup->blocked[furlong_point_index (pixel, setup->ground.width)])
    {
    case FURLONG_OBSTACLE:
      return _ ("Point %d lies on an obstacle, and counts for nothing.");
    case FURLONG_WATER:
      return _ ("Point %d lies in water, and counts for nothing.");
    case FURLONG_NO_DATA:
      return _ ("Point %d has no height, or one that is avoided, and counts for nothing.");
    case FURLONG_TOO_CLOSE:
      return furlong_task_ground (view->task)->obstacles.stay_inside
                 ? NULL
                 : _ ("Point %d lies too close to an obstacle, and counts for nothing.");
    default:
      return NULL;
    }
}

gchar *
furlong_handle_fault (const FurlongView *view, gint index)
{
  const gchar *format = find_fault (view, index);

  return format ? g_strdup_printf (format, index + 1) : NULL;
}

/* From a place in the drawable, where whole numbers are the centers of pixels. */
static FurlongVertex
to_screen (const FurlongView *view, FurlongVertex place)
{
  place.x += view->source.source->x + 0.5;
  place.y += view->source.source->y + 0.5;
  furlong_viewport_to_screen (view->viewport, &place.x, &place.y);
  return place;
}

/* The task's ink as its layer will show it. */
static void
set_ink (cairo_t *cr, const FurlongTask *task)
{
  FurlongColor ink = furlong_task_ink (task)->color;
  gdouble      gray = furlong_luma (ink.channels[0], ink.channels[1], ink.channels[2]);

  for (gint i = 0; i < 3; i++)
    {
      ink.channels[i] = task->canvas.is_color ? ink.channels[i] : gray;
      ink.channels[i] =
          task->canvas.is_linear ? furlong_from_linear (ink.channels[i]) : ink.channels[i];
    }
  cairo_set_source_rgb (cr, ink.channels[0], ink.channels[1], ink.channels[2]);
}

/* A pale edge keeps the line visible on any ground. Stations within a screen pixel of the last are
 * left out: stroking them costs time and shows nothing.
 */
static void
draw_line (const FurlongView *view, cairo_t *cr, const FurlongOutcome *outcome, gdouble opacity)
{
  const FurlongProfile *profile = outcome && outcome->result ? outcome->result->profile : NULL;
  FurlongVertex         last = { 0 };

  if (!profile || !view->task)
    return;
  cairo_push_group (cr);
  cairo_new_path (cr);
  for (guint i = 0; i < profile->stations->len; i++)
    {
      const FurlongStation *station = &g_array_index (profile->stations, FurlongStation, i);
      FurlongVertex         at = to_screen (view, station->place);

      if (station->starts_stroke)
        cairo_new_sub_path (cr);
      else if (i + 1 < profile->stations->len && !station[1].starts_stroke
               && fabs (at.x - last.x) + fabs (at.y - last.y) < 1.5)
        continue;
      cairo_line_to (cr, at.x, at.y);
      last = at;
    }
  cairo_set_line_cap (cr, CAIRO_LINE_CAP_ROUND);
  cairo_set_line_join (cr, CAIRO_LINE_JOIN_ROUND);
  cairo_set_line_width (cr, LINE_WIDTH + 2);
  cairo_set_source_rgba (cr, 1, 1, 1, 0.8);
  /* Inside a result's wider line, the edge would look like a split. */
  if (!outcome->image
      || furlong_task_ink (view->task)->line_width * view->viewport->zoom < LINE_WIDTH)
    cairo_stroke_preserve (cr);
  cairo_set_line_width (cr, LINE_WIDTH);
  set_ink (cr, view->task);
  cairo_stroke (cr);
  cairo_pop_group_to_source (cr);
  cairo_paint_with_alpha (cr, opacity);
}

static void
draw_disc (cairo_t *cr, FurlongVertex at, gdouble radius, gboolean is_faulty)
{
  cairo_new_path (cr);
  cairo_arc (cr, at.x, at.y, radius, 0, 2 * G_PI);
  cairo_set_source_rgb (cr, is_faulty ? 0.8 : 1, is_faulty ? 0.1 : 1, is_faulty ? 0.1 : 1);
  cairo_fill_preserve (cr);
  cairo_set_source_rgb (cr, is_faulty ? 1 : 0.1, is_faulty ? 1 : 0.1, is_faulty ? 1 : 0.1);
  cairo_set_line_width (cr, 1.5);
  cairo_stroke (cr);
}

void
furlong_draw_dot (cairo_t *cr, gdouble x, gdouble y, gdouble radius)
{
  draw_disc (cr, (FurlongVertex) { x, y }, radius, FALSE);
}

static void
draw_point (const FurlongView *view, cairo_t *cr, gint index, PangoLayout *layout)
{
  FurlongPoint pixel = furlong_handle_place (view, index);
  gboolean     is_faulty = find_fault (view, index) != NULL;

  furlong_view_locate (view, &pixel);

  FurlongVertex     at = to_screen (view, furlong_vertex_at (pixel));
  g_autofree gchar *markup =
      g_strdup_printf ("<span font='11px' weight='bold'>%d</span>", index + 1);
  PangoRectangle box;

  /* A ring leaves the pixel's digits to be read. */
  if (!is_faulty && furlong_view_shows_digits (view))
    {
      cairo_new_path (cr);
      cairo_arc (cr, at.x, at.y, 0.45 * view->viewport->zoom, 0, 2 * G_PI);
      cairo_set_source_rgb (cr, 0.8, 0.1, 0.1);
      cairo_set_line_width (cr, index == view->hovered_point ? 3 : 2);
      cairo_stroke (cr);
      return;
    }
  draw_disc (cr, at, (layout ? POINT_RADIUS : 3) + 2 * (index == view->hovered_point), is_faulty);
  if (!layout)
    return;
  pango_layout_set_markup (layout, is_faulty ? "<span font='13px' weight='bold'>×</span>" : markup,
                           -1);
  pango_layout_get_pixel_extents (layout, &box, NULL);
  cairo_move_to (cr, at.x - box.x - box.width / 2.0, at.y - box.y - box.height / 2.0);
  pango_cairo_show_layout (cr, layout);
}

void
furlong_handles_draw (const FurlongView *view, cairo_t *cr)
{
  gint                    count = furlong_view_count_points (view);
  g_autoptr (PangoLayout) layout =
      count <= MOST_NUMBERED ? gtk_widget_create_pango_layout (view->widget, NULL) : NULL;

  if (gtk_toggle_button_get_active (GTK_TOGGLE_BUTTON (view->show_button)))
    {
      draw_line (view, cr, view->lead, 0.5);
      draw_line (view, cr, view->shown, 1);
    }
  if (view->hovered_station != FURLONG_NOWHERE)
    draw_disc (cr,
               to_screen (view, g_array_index (furlong_view_profile (view)->stations,
                                               FurlongStation, view->hovered_station)
                                    .place),
               4, FALSE);
  for (gint i = 0; i < count; i++)
    draw_point (view, cr, i, layout);
}
