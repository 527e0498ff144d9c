#include "ui/picker/gestures.h"

#include <math.h>

/* These are in screen pixels. */
#define POINT_REACH 11
#define LINE_REACH  5

static gdouble *
coordinates (const FurlongRoutePicker *picker, gint index)
{
  return &g_array_index (picker->points, gdouble, 2 * (gsize) index);
}

static gint
find_point (const FurlongRoutePicker *picker, gdouble x, gdouble y)
{
  gdouble best = MAX (POINT_REACH / picker->viewport->zoom, 0.5);
  gint    found = FURLONG_NOWHERE;

  for (gint i = 0; i < furlong_picker_count (picker); i++)
    {
      FurlongPoint point = furlong_picker_point (picker, i);
      gdouble      distance = hypot (point.x + 0.5 - x, point.y + 0.5 - y);

      if (distance <= best)
        {
          best = distance;
          found = i;
        }
    }
  return found;
}

/* Finds the start of the nearest segment of the fixed route. */
static gint
find_station (const FurlongRoutePicker *picker, gdouble x, gdouble y)
{
  gdouble best = pow (LINE_REACH / picker->viewport->zoom, 2);
  gint    found = FURLONG_NOWHERE;

  for (guint i = 0; picker->answer && i + 1 < picker->answer->n_fixed; i++)
    {
      const FurlongVertex ends[] = { furlong_picker_station (picker, i)->place,
                                     furlong_picker_station (picker, i + 1)->place };
      gdouble distance = furlong_segment_distance2 (ends[1].x - ends[0].x, ends[1].y - ends[0].y,
                                                    x - 0.5 - ends[0].x, y - 0.5 - ends[0].y);

      if (distance < best && !furlong_picker_station (picker, i + 1)->starts_stroke)
        {
          best = distance;
          found = (gint) i;
        }
    }
  return found;
}

/* The index of the point that the route is heading for at this station. */
static gint
find_next_point (const FurlongRoutePicker *picker, gint station)
{
  gint next = 1;

  for (gint i = 0; i <= station; i++)
    while (next < furlong_picker_count (picker) - 1
           && furlong_point_equal (
               furlong_vertex_pixel (furlong_picker_station (picker, (guint) i)->place),
               furlong_picker_point (picker, next)))
      next++;
  return next;
}

static FurlongPoint
clamp_to_frame (const FurlongRoutePicker *picker, gdouble x, gdouble y)
{
  const FurlongRaster *frame = picker->source.frame;

  return (FurlongPoint) { (gint) CLAMP (x, 0, frame->width - 1),
                          (gint) CLAMP (y, 0, frame->height - 1) };
}

static void
insert_point (FurlongRoutePicker *picker, gint index, FurlongPoint pixel)
{
  const FurlongRaster *frame = picker->source.frame;

  g_array_insert_vals (picker->points, 2 * (guint) index,
                       (gdouble[]) { frame->x + pixel.x, frame->y + pixel.y }, 2);
}

static void
delete_point (FurlongRoutePicker *picker, gint index)
{
  g_array_remove_range (picker->points, 2 * (guint) index, 2);
  furlong_picker_set_points (picker, picker->points);
}

static void
set_cursor (const FurlongRoutePicker *picker, const gchar *name)
{
  GdkWindow            *window = gtk_widget_get_window (picker->viewport->area);
  g_autoptr (GdkCursor) cursor = gdk_cursor_new_from_name (gdk_window_get_display (window), name);

  gdk_window_set_cursor (window, cursor);
}

static void
follow (FurlongRoutePicker *picker, gboolean follows, FurlongPoint pixel)
{
  FurlongQuery *query = &picker->query;

  if (follows == query->follows && (!follows || furlong_point_equal (pixel, query->pointer)))
    return;
  query->follows = follows;
  query->pointer = pixel;
  furlong_picker_submit (picker, FALSE);
}

static void
hover (FurlongRoutePicker *picker, gdouble x, gdouble y)
{
  const FurlongRaster *frame = picker->source.frame;
  FurlongPoint         pixel = clamp_to_frame (picker, x, y);
  gboolean             is_inside = x >= 0 && y >= 0 && x < frame->width && y < frame->height;
  g_autofree gchar    *place =
      g_strdup_printf (_ ("x %d, y %d"), frame->x + pixel.x, frame->y + pixel.y);

  picker->hovered_point = find_point (picker, x, y);
  picker->hovered_station =
      picker->hovered_point == FURLONG_NOWHERE ? find_station (picker, x, y) : FURLONG_NOWHERE;

  gboolean can_grab = picker->hovered_point != FURLONG_NOWHERE
                      || (picker->hovered_station != FURLONG_NOWHERE && picker->can_add_via);

  set_cursor (picker, can_grab ? "grab" : is_inside ? "crosshair" : "default");
  gtk_label_set_text (GTK_LABEL (picker->readout), picker->hovered_point != FURLONG_NOWHERE
                                                       ? _ ("Drag to move, right-click to delete.")
                                                   : can_grab  ? _ ("Drag to add a via point.")
                                                   : is_inside ? place
                                                               : "");
  follow (picker,
          is_inside && !can_grab && (picker->has_region || furlong_picker_count (picker) > 0),
          pixel);
  gtk_widget_queue_draw (picker->viewport->area);
  gtk_widget_queue_draw (picker->chart);
}

static void
moved (gdouble x, gdouble y, gpointer data)
{
  FurlongRoutePicker *picker = data;
  gint                moving = picker->query.moving;
  FurlongPoint        pixel = clamp_to_frame (picker, x, y);

  if (moving == FURLONG_NONE_MOVING)
    hover (picker, x, y);
  else if (!furlong_point_equal (pixel, furlong_picker_point (picker, moving)))
    {
      coordinates (picker, moving)[0] = picker->source.frame->x + pixel.x;
      coordinates (picker, moving)[1] = picker->source.frame->y + pixel.y;
      picker->has_dragged = TRUE;
      gtk_widget_queue_draw (picker->viewport->area);
      furlong_picker_submit (picker, FALSE);
    }
}

static gboolean
pressed (gdouble x, gdouble y, guint button, gpointer data)
{
  FurlongRoutePicker *picker = data;
  gint                point = find_point (picker, x, y), station = find_station (picker, x, y);

  if (button == GDK_BUTTON_SECONDARY && point != FURLONG_NOWHERE)
    delete_point (picker, point);
  if (button != GDK_BUTTON_PRIMARY
      || (point == FURLONG_NOWHERE && (station == FURLONG_NOWHERE || !picker->can_add_via)))
    return FALSE;
  picker->has_dragged = point == FURLONG_NOWHERE;
  if (point == FURLONG_NOWHERE)
    {
      point = MIN (find_next_point (picker, station), furlong_picker_count (picker));
      insert_point (picker, point, clamp_to_frame (picker, x, y));
    }
  picker->query.moving = picker->hovered_point = point;
  picker->query.follows = FALSE;
  picker->hovered_station = FURLONG_NOWHERE;
  set_cursor (picker, "grabbing");
  return TRUE;
}

static void
released (gpointer data)
{
  FurlongRoutePicker *picker = data;
  gint                point = picker->query.moving;

  if (point != FURLONG_NONE_MOVING && picker->has_dragged)
    furlong_picker_set_points (picker, picker->points);
  picker->query.moving = FURLONG_NONE_MOVING;
  picker->hovered_point = point;
  set_cursor (picker, "grab");
}

static void
clicked (FurlongPoint pixel, gpointer data)
{
  FurlongRoutePicker *picker = data;
  gint                index = furlong_picker_count (picker);

  insert_point (picker, index, pixel);
  furlong_picker_set_points (picker, picker->points);
  picker->hovered_point = index;
}

static void
left (gpointer picker)
{
  hover (picker, -1e9, -1e9);
}

void
furlong_picker_add_gestures (FurlongViewportClient *client)
{
  client->pressed = pressed;
  client->moved = moved;
  client->released = released;
  client->clicked = clicked;
  client->left = left;
}

gboolean
furlong_picker_press_key (FurlongRoutePicker *picker, const GdkEventKey *event)
{
  guint key = gdk_keyval_to_lower (event->keyval);
  gint  count = furlong_picker_count (picker);

  if (key == GDK_KEY_z
      && event->state
             & gtk_widget_get_modifier_mask (picker->widget,
                                             GDK_MODIFIER_INTENT_PRIMARY_ACCELERATOR))
    furlong_picker_undo (picker);
  else if ((key == GDK_KEY_Delete || key == GDK_KEY_BackSpace) && count > 0)
    delete_point (picker,
                  picker->hovered_point != FURLONG_NOWHERE ? picker->hovered_point : count - 1);
  else
    return GDK_EVENT_PROPAGATE;
  return GDK_EVENT_STOP;
}
