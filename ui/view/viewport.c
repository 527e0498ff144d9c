#include "ui/view/viewport.h"

#include <math.h>

#include "ui/form.h"

#define MAX_ZOOM       64
#define MARGIN         8
#define KEY_STEP       40 /* In screen pixels. */
#define DRAG_THRESHOLD 5

void
furlong_viewport_to_screen (const FurlongViewport *viewport, gdouble *x, gdouble *y)
{
  *x = (*x - viewport->corner.x) * viewport->zoom
       + round (gtk_widget_get_allocated_width (viewport->area) / 2.0
                - viewport->x * viewport->zoom);
  *y = (*y - viewport->corner.y) * viewport->zoom
       + round (gtk_widget_get_allocated_height (viewport->area) / 2.0
                - viewport->y * viewport->zoom);
}

void
furlong_viewport_to_image (const FurlongViewport *viewport, gdouble *x, gdouble *y)
{
  gdouble left = 0, top = 0;

  furlong_viewport_to_screen (viewport, &left, &top);
  *x = (*x - left) / viewport->zoom;
  *y = (*y - top) / viewport->zoom;
}

static gdouble
fitting_zoom (const FurlongViewport *viewport)
{
  gdouble across = (gdouble) MAX (gtk_widget_get_allocated_width (viewport->area) - 2 * MARGIN, 1)
                   / viewport->width;
  gdouble down = (gdouble) MAX (gtk_widget_get_allocated_height (viewport->area) - 2 * MARGIN, 1)
                 / viewport->height;

  return MIN (MIN (across, down), MAX_ZOOM);
}

static void
move_to (FurlongViewport *viewport, gdouble x, gdouble y)
{
  viewport->x = CLAMP (x, 0, viewport->width);
  viewport->y = CLAMP (y, 0, viewport->height);
  gtk_widget_queue_draw (viewport->area);
}

/* In screen pixels. */
static void
pan (FurlongViewport *viewport, gdouble across, gdouble down)
{
  if (!viewport->fits)
    move_to (viewport, viewport->x + across / viewport->zoom, viewport->y + down / viewport->zoom);
  viewport->client.looked (viewport->client.data);
}

/* The picture's (x, y) stays where it is on the screen. */
static void
set_zoom (FurlongViewport *viewport, gdouble zoom, gdouble x, gdouble y)
{
  gdouble fitting = fitting_zoom (viewport);

  zoom = CLAMP (zoom, MIN (fitting, 1), MAX_ZOOM);
  viewport->fits = zoom == fitting;
  if (zoom <= fitting)
    move_to (viewport, viewport->width / 2.0, viewport->height / 2.0);
  else
    move_to (viewport, x + (viewport->x - x) * viewport->zoom / zoom,
             y + (viewport->y - y) * viewport->zoom / zoom);
  if (zoom == viewport->zoom)
    return;
  viewport->zoom = zoom;

  g_autofree gchar *text = g_strdup_printf (zoom < 0.1 ? "%.1f %%" : "%.0f %%", 100 * zoom);

  gtk_label_set_text (GTK_LABEL (viewport->zoom_label), text);
  viewport->client.looked (viewport->client.data);
}

/* Zooms to the next power of √2, so that stepping always meets 100 %. */
static void
zoom_in (FurlongViewport *viewport)
{
  set_zoom (viewport, exp2 (floor (2 * log2 (viewport->zoom) + 1.2) / 2), viewport->x, viewport->y);
}

static void
zoom_out (FurlongViewport *viewport)
{
  set_zoom (viewport, exp2 (ceil (2 * log2 (viewport->zoom) - 1.2) / 2), viewport->x, viewport->y);
}

static void
zoom_to_fit (FurlongViewport *viewport)
{
  set_zoom (viewport, fitting_zoom (viewport), 0, 0);
}

static void
resize (FurlongViewport *viewport)
{
  if (viewport->fits)
    zoom_to_fit (viewport);
  else
    viewport->client.looked (viewport->client.data);
}

static void
draw_checks (cairo_t *cr)
{
  g_autoptr (GObject) light = G_OBJECT (gegl_color_new ("#999999"));
  g_autoptr (GObject) dark = G_OBJECT (gegl_color_new ("#777777"));
  cairo_pattern_t    *checks =
      gimp_cairo_checkerboard_create (cr, 8, GEGL_COLOR (light), GEGL_COLOR (dark));

  cairo_set_source (cr, checks);
  cairo_paint (cr);
  cairo_pattern_destroy (checks);
}

static gboolean
draw (GtkWidget *area, cairo_t *cr, FurlongViewport *viewport)
{
  gint width = gtk_widget_get_allocated_width (area),
       height = gtk_widget_get_allocated_height (area);
  gdouble left = viewport->corner.x, top = viewport->corner.y;
  gdouble right = left + viewport->width, bottom = top + viewport->height;

  cairo_set_source_rgba (cr, 0, 0, 0, 0.18);
  cairo_paint (cr);
  furlong_viewport_to_screen (viewport, &left, &top);
  furlong_viewport_to_screen (viewport, &right, &bottom);
  cairo_save (cr);
  cairo_rectangle (cr, MAX (left, 0), MAX (top, 0), ceil (MIN (right, width)) - MAX (left, 0),
                   ceil (MIN (bottom, height)) - MAX (top, 0));
  cairo_clip (cr);
  draw_checks (cr);
  cairo_translate (cr, left, top);
  cairo_scale (cr, viewport->zoom, viewport->zoom);
  cairo_translate (cr, -viewport->corner.x, -viewport->corner.y);
  viewport->client.draw (cr, viewport->client.data);
  cairo_restore (cr);
  viewport->client.draw_marks (cr, viewport->client.data);
  if (gtk_widget_has_visible_focus (area))
    gtk_render_focus (gtk_widget_get_style_context (area), cr, 1, 1, width - 2, height - 2);
  return GDK_EVENT_STOP;
}

static gboolean
press (GtkWidget *area, GdkEventButton *event, FurlongViewport *viewport)
{
  gdouble x = event->x, y = event->y;

  if (event->type != GDK_BUTTON_PRESS || viewport->state != FURLONG_VIEWPORT_IDLE)
    return GDK_EVENT_STOP;
  gtk_widget_grab_focus (area);
  furlong_viewport_to_image (viewport, &x, &y);
  viewport->grab_x = event->x;
  viewport->grab_y = event->y;
  if (event->button == GDK_BUTTON_MIDDLE)
    viewport->state = FURLONG_VIEWPORT_PANNING;
  else if (viewport->client.pressed (x, y, event->button, viewport->client.data))
    viewport->state = FURLONG_VIEWPORT_CLAIMED;
  else if (event->button == GDK_BUTTON_PRIMARY)
    viewport->state = FURLONG_VIEWPORT_PRESSED;
  return GDK_EVENT_STOP;
}

static gboolean
move (GtkWidget *area G_GNUC_UNUSED, GdkEventMotion *event, FurlongViewport *viewport)
{
  gdouble x = event->x, y = event->y;

  if (viewport->state == FURLONG_VIEWPORT_PRESSED
      && hypot (x - viewport->grab_x, y - viewport->grab_y) > DRAG_THRESHOLD)
    viewport->state = FURLONG_VIEWPORT_PANNING;
  if (viewport->state == FURLONG_VIEWPORT_PANNING)
    {
      pan (viewport, viewport->grab_x - x, viewport->grab_y - y);
      viewport->grab_x = x;
      viewport->grab_y = y;
    }
  else
    {
      furlong_viewport_to_image (viewport, &x, &y);
      viewport->client.moved (x, y, viewport->client.data);
    }
  return GDK_EVENT_STOP;
}

static gboolean
release (GtkWidget *area G_GNUC_UNUSED, GdkEventButton *event G_GNUC_UNUSED,
         FurlongViewport *viewport)
{
  gdouble  x = viewport->grab_x, y = viewport->grab_y;
  gboolean is_click = viewport->state == FURLONG_VIEWPORT_PRESSED,
           was_claimed = viewport->state == FURLONG_VIEWPORT_CLAIMED;

  viewport->state = FURLONG_VIEWPORT_IDLE;
  furlong_viewport_to_image (viewport, &x, &y);
  if (was_claimed)
    viewport->client.released (viewport->client.data);
  if (is_click)
    viewport->client.clicked ((FurlongPoint) { (gint) floor (x), (gint) floor (y) },
                              viewport->client.data);
  return GDK_EVENT_STOP;
}

static gboolean
leave (FurlongViewport *viewport)
{
  if (viewport->state == FURLONG_VIEWPORT_IDLE)
    viewport->client.left (viewport->client.data);
  return GDK_EVENT_PROPAGATE;
}

static gboolean
scroll (GtkWidget *area G_GNUC_UNUSED, GdkEventScroll *event, FurlongViewport *viewport)
{
  gdouble x = event->x, y = event->y;
  gdouble turn = event->direction == GDK_SCROLL_UP     ? -1
                 : event->direction == GDK_SCROLL_DOWN ? 1
                                                       : event->delta_y;

  if (viewport->client.turned (-turn, viewport->client.data))
    return GDK_EVENT_STOP;
  furlong_viewport_to_image (viewport, &x, &y);
  set_zoom (viewport, viewport->zoom * exp2 (-turn / 3), x - viewport->corner.x,
            y - viewport->corner.y);
  return GDK_EVENT_STOP;
}

static gboolean
press_key (GtkWidget *area G_GNUC_UNUSED, GdkEventKey *event, FurlongViewport *viewport)
{
  guint key = event->keyval;

  if (key == GDK_KEY_plus || key == GDK_KEY_equal || key == GDK_KEY_KP_Add)
    zoom_in (viewport);
  else if (key == GDK_KEY_minus || key == GDK_KEY_KP_Subtract)
    zoom_out (viewport);
  else if (key == GDK_KEY_0)
    zoom_to_fit (viewport);
  else if (key == GDK_KEY_1)
    set_zoom (viewport, 1, viewport->x, viewport->y);
  else if (key >= GDK_KEY_Left && key <= GDK_KEY_Down && !viewport->fits)
    pan (viewport, KEY_STEP * ((key == GDK_KEY_Right) - (key == GDK_KEY_Left)),
         KEY_STEP * ((key == GDK_KEY_Down) - (key == GDK_KEY_Up)));
  else
    return GDK_EVENT_PROPAGATE;
  return GDK_EVENT_STOP;
}

static void
make_area (FurlongViewport *viewport)
{
  GtkWidget *area = viewport->area =
      g_object_new (GTK_TYPE_DRAWING_AREA, "can-focus", TRUE, "expand", TRUE, NULL);

  atk_object_set_name (gtk_widget_get_accessible (area), _ ("Preview"));
  gtk_widget_add_events (area, GDK_BUTTON_PRESS_MASK | GDK_BUTTON_RELEASE_MASK
                                   | GDK_POINTER_MOTION_MASK | GDK_LEAVE_NOTIFY_MASK
                                   | GDK_SCROLL_MASK | GDK_SMOOTH_SCROLL_MASK | GDK_KEY_PRESS_MASK);
  g_signal_connect (area, "draw", G_CALLBACK (draw), viewport);
  g_signal_connect (area, "button-press-event", G_CALLBACK (press), viewport);
  g_signal_connect (area, "motion-notify-event", G_CALLBACK (move), viewport);
  g_signal_connect (area, "button-release-event", G_CALLBACK (release), viewport);
  g_signal_connect (area, "scroll-event", G_CALLBACK (scroll), viewport);
  g_signal_connect (area, "key-press-event", G_CALLBACK (press_key), viewport);
  g_signal_connect_swapped (area, "leave-notify-event", G_CALLBACK (leave), viewport);
  g_signal_connect_swapped (area, "size-allocate", G_CALLBACK (resize), viewport);
}

static void
make_bar (FurlongViewport *viewport)
{
  viewport->bar = gtk_box_new (GTK_ORIENTATION_HORIZONTAL, 2);
  viewport->zoom_label = g_object_new (GTK_TYPE_LABEL, "width-chars", 7, NULL);

  GtkWidget *tools[] = {
    furlong_tool_button_new (GIMP_ICON_ZOOM_FIT_BEST, _ ("Show everything (0)"),
                             G_CALLBACK (zoom_to_fit), viewport),
    furlong_tool_button_new (GIMP_ICON_ZOOM_IN, _ ("Zoom in (+)"), G_CALLBACK (zoom_in), viewport),
    viewport->zoom_label,
    furlong_tool_button_new (GIMP_ICON_ZOOM_OUT, _ ("Zoom out (−)"), G_CALLBACK (zoom_out),
                             viewport),
  };

  for (gsize i = 0; i < G_N_ELEMENTS (tools); i++)
    gtk_box_pack_end (GTK_BOX (viewport->bar), tools[i], FALSE, FALSE, 0);
}

FurlongViewport *
furlong_viewport_new (GdkRectangle bounds, const FurlongViewportClient *client)
{
  FurlongViewport *viewport = g_new0 (FurlongViewport, 1);

  *viewport = (FurlongViewport) {
    .widget = gtk_box_new (GTK_ORIENTATION_VERTICAL, 2),
    .overlay = gtk_overlay_new (),
    .client = *client,
    .corner = { bounds.x, bounds.y },
    .width = bounds.width,
    .height = bounds.height,
    .zoom = 1e-9,
    .fits = TRUE,
  };
  make_area (viewport);
  make_bar (viewport);
  gtk_container_add (GTK_CONTAINER (viewport->overlay), viewport->area);
  gtk_container_add (GTK_CONTAINER (viewport->widget), viewport->overlay);
  gtk_container_add (GTK_CONTAINER (viewport->widget), viewport->bar);
  g_object_set_data_full (G_OBJECT (viewport->widget), "furlong-viewport", viewport, g_free);
  return viewport;
}

void
furlong_viewport_set_bounds (FurlongViewport *viewport, GdkRectangle bounds)
{
  gdouble x = viewport->x + viewport->corner.x - bounds.x,
          y = viewport->y + viewport->corner.y - bounds.y;

  viewport->corner = (FurlongPoint) { bounds.x, bounds.y };
  viewport->width = bounds.width;
  viewport->height = bounds.height;
  move_to (viewport, x, y);
  resize (viewport);
}

void
furlong_viewport_look_at (FurlongViewport *viewport, gdouble zoom, gdouble x, gdouble y)
{
  set_zoom (viewport, MAX (zoom, fitting_zoom (viewport)), 0, 0);
  if (!viewport->fits)
    move_to (viewport, x - viewport->corner.x, y - viewport->corner.y);
}

void
furlong_viewport_add_tool (FurlongViewport *viewport, GtkWidget *tool)
{
  gtk_box_pack_start (GTK_BOX (viewport->bar), tool, FALSE, FALSE, 0);
  gtk_box_reorder_child (GTK_BOX (viewport->bar), tool, 0);
}
