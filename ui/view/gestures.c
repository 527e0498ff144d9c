#include "ui/view/gestures.h"

#include "ui/view/compute.h"
#include "ui/view/handles.h"
#include "ui/view/status.h"

/* In screen pixels. */
#define POINT_REACH 11
#define LINE_REACH  5

static gboolean
is_in_order (const FurlongView *view)
{
  return view->rules && view->task && view->rules->are_in_order
         && view->rules->are_in_order (view->task);
}

static gint
find_point (const FurlongView *view, gdouble x, gdouble y)
{
  gdouble best = MAX (POINT_REACH / view->viewport->zoom, 0.5);
  gint    found = FURLONG_NOWHERE;

  for (gint i = 0; i < furlong_view_count_points (view); i++)
    {
      FurlongPoint point = furlong_handle_place (view, i);
      gdouble      distance = hypot (point.x + 0.5 - x, point.y + 0.5 - y);

      if (distance <= best)
        {
          best = distance;
          found = i;
        }
    }
  return found;
}

/* Finds the start of the line's nearest segment. */
static gint
find_station (const FurlongView *view, gdouble x, gdouble y)
{
  const FurlongProfile *profile = furlong_view_profile (view);
  gdouble               best = pow (LINE_REACH / view->viewport->zoom, 2);
  gint                  found = FURLONG_NOWHERE;

  x -= view->source.source->x + 0.5;
  y -= view->source.source->y + 0.5;
  for (guint i = 0; profile && i + 1 < profile->stations->len; i++)
    {
      const FurlongStation *ends = &g_array_index (profile->stations, FurlongStation, i);
      FurlongVertex         from = ends[0].place, to = ends[1].place;
      gdouble               distance =
          furlong_segment_distance2 (to.x - from.x, to.y - from.y, x - from.x, y - from.y);

      if (distance < best && !ends[1].starts_stroke)
        {
          best = distance;
          found = (gint) i;
        }
    }
  return found;
}

/* The index of the point that the line is heading for at this station. */
static gint
find_next_point (const FurlongView *view, gint station)
{
  const GArray *stations = furlong_view_profile (view)->stations;
  gint          next = 1;

  for (gint i = 0; i <= station && next < furlong_view_count_points (view) - 1; i++)
    {
      FurlongPoint point = furlong_handle_place (view, next);

      furlong_view_locate (view, &point);
      next += furlong_point_equal (
          point, furlong_vertex_pixel (g_array_index (stations, FurlongStation, i).place));
    }
  return next;
}

static gboolean
can_add_via (const FurlongView *view)
{
  return view->hovered_station != FURLONG_NOWHERE && is_in_order (view)
         && furlong_view_count_points (view) >= 2;
}

static FurlongPoint
clamp_to_frame (const FurlongView *view, gdouble x, gdouble y)
{
  const FurlongRaster *frame = view->source.source;

  return (FurlongPoint) { (gint) floor (CLAMP (x, frame->x, frame->x + frame->width - 1)),
                          (gint) floor (CLAMP (y, frame->y, frame->y + frame->height - 1)) };
}

/* Removes `n_old` points at this index, and puts `pixel` there unless it is NULL. */
static void
splice (FurlongView *view, gint index, guint n_old, const FurlongPoint *pixel)
{
  g_autoptr (GArray) points = g_array_copy (view->points);
  g_autoptr (GArray) starts = furlong_handles_get_head_starts (view);

  if (n_old == 0)
    g_array_insert_vals (starts, (guint) index, &(gdouble) { 0 }, 1);
  else if (!pixel)
    g_array_remove_index (starts, (guint) index);

  g_array_remove_range (points, 2 * (guint) index, 2 * n_old);
  if (pixel)
    g_array_insert_vals (points, 2 * (guint) index, (gdouble[]) { pixel->x, pixel->y }, 2);
  view->wants_lead = FALSE;
  view->hovered_point = pixel ? index : FURLONG_NOWHERE;
  view->hovered_station = FURLONG_NOWHERE;
  furlong_handles_write (view, points);
  furlong_handles_set_head_starts (view, (const gdouble *) starts->data, starts->len);
  gtk_widget_queue_draw (view->viewport->area);
}

static void
set_cursor (const FurlongView *view, const gchar *name)
{
  GdkWindow            *window = gtk_widget_get_window (view->viewport->area);
  g_autoptr (GdkCursor) cursor = gdk_cursor_new_from_name (gdk_window_get_display (window), name);

  gdk_window_set_cursor (window, cursor);
}

static void
hover (FurlongView *view, gdouble x, gdouble y)
{
  FurlongPoint pixel = { (gint) floor (x), (gint) floor (y) }, inside = pixel;
  gboolean     can_click = view->rules && furlong_view_locate (view, &inside);
  gboolean     has_moved = !furlong_point_equal (pixel, view->pointer), had_lead = view->wants_lead;

  view->notch = view->hovered_point == find_point (view, x, y) ? view->notch : 0;
  view->pointer = pixel;
  view->hovered_point = find_point (view, x, y);
  view->hovered_station =
      view->hovered_point == FURLONG_NOWHERE ? find_station (view, x, y) : FURLONG_NOWHERE;

  gboolean can_grab = view->hovered_point != FURLONG_NOWHERE || can_add_via (view);

  set_cursor (view, can_grab ? "grab" : can_click || view->is_painted_on ? "crosshair" : "default");
  view->wants_lead = can_click && !can_grab && is_in_order (view);
  if (has_moved || view->wants_lead != had_lead)
    furlong_view_lead (view);
  furlong_view_show_pointer (view);
}

static void
moved (gdouble x, gdouble y, gpointer data)
{
  FurlongView *view = data;
  FurlongPoint pixel = clamp_to_frame (view, x, y);

  view->has_pointer = TRUE;
  if (view->moving == FURLONG_NOWHERE)
    hover (view, x, y);
  else if (!furlong_point_equal (pixel, view->pointer))
    {
      if (!view->has_dragged)
        furlong_handles_remember (view);
      view->has_dragged = TRUE;
      view->pointer = pixel;
      splice (view, view->moving, 1, &pixel);
    }
}

static void
delete_point (FurlongView *view, gint index)
{
  furlong_handles_remember (view);
  splice (view, index, 1, NULL);
}

static gboolean
pressed (gdouble x, gdouble y, guint button, gpointer data)
{
  FurlongView *view = data;

  hover (view, x, y);
  if (button == GDK_BUTTON_SECONDARY && view->hovered_point != FURLONG_NOWHERE)
    delete_point (view, view->hovered_point);
  if (button != GDK_BUTTON_PRIMARY
      || (view->hovered_point == FURLONG_NOWHERE && !can_add_via (view)))
    return FALSE;
  view->pointer = clamp_to_frame (view, x, y);
  view->has_dragged = view->hovered_point == FURLONG_NOWHERE;
  if (view->has_dragged)
    {
      furlong_handles_remember (view);
      splice (view, find_next_point (view, view->hovered_station), 0, &view->pointer);
    }
  view->moving = view->hovered_point;
  set_cursor (view, "grabbing");
  return TRUE;
}

static void
released (gpointer data)
{
  FurlongView *view = data;

  view->moving = FURLONG_NOWHERE;
  set_cursor (view, "grab");
  furlong_view_refine (view);
  furlong_view_show_state (view);
}

static void
clicked (FurlongPoint pixel, gpointer data)
{
  FurlongView *view = data;
  FurlongPoint inside = pixel;

  if (!view->rules || !furlong_view_locate (view, &inside))
    return;
  furlong_handles_remember (view);
  splice (view, furlong_view_count_points (view), 0, &pixel);
}

static void
left (gpointer data)
{
  FurlongView *view = data;

  view->has_pointer = FALSE;
  hover (view, -1e9, -1e9);
}

/* The nearest of 1, 2, 5, 10 and so on. Time goes by minutes. */
static gdouble
round_notch (gdouble notch, gboolean is_time)
{
  gdouble unit = is_time && notch > 30 ? 60 : 1, power = pow (10, floor (log10 (notch / unit)));
  gdouble digit = notch / unit / power;

  return unit * power * (digit < 1.5 ? 1 : digit < 3.5 ? 2 : digit < 7.5 ? 5 : 10);
}

static gboolean
turned (gdouble notches, gpointer data)
{
  FurlongView *view = data;

  if (view->hovered_point == FURLONG_NOWHERE || !furlong_handles_have_wheel (view)
      || !furlong_view_result (view) || furlong_view_result (view)->notch <= 0)
    return FALSE;

  g_autoptr (GArray) starts = furlong_handles_get_head_starts (view);
  gdouble           *start = &g_array_index (starts, gdouble, view->hovered_point);

  /* One Undo takes back all the turns over a point, and they all have one size. */
  if (view->notch == 0)
    {
      furlong_handles_remember (view);
      view->notch = round_notch (furlong_view_result (view)->notch,
                                 furlong_task_metric_info (view->task)->in_seconds);
    }
  *start = MAX (*start + notches * view->notch, 0);
  furlong_handles_set_head_starts (view, (const gdouble *) starts->data, starts->len);
  return TRUE;
}

void
furlong_view_add_gestures (FurlongViewportClient *client)
{
  client->pressed = pressed;
  client->moved = moved;
  client->released = released;
  client->clicked = clicked;
  client->left = left;
  client->turned = turned;
}

gboolean
furlong_view_edit_by_key (FurlongView *view, const GdkEventKey *event)
{
  guint key = gdk_keyval_to_lower (event->keyval);
  gint  count = furlong_view_count_points (view);

  if (!view->rules || view->moving != FURLONG_NOWHERE)
    return GDK_EVENT_PROPAGATE;
  if ((key == GDK_KEY_Delete || key == GDK_KEY_BackSpace) && count > 0)
    delete_point (view, view->hovered_point != FURLONG_NOWHERE ? view->hovered_point : count - 1);
  else
    return GDK_EVENT_PROPAGATE;
  return GDK_EVENT_STOP;
}
