/* A viewport is a drawing area that shows a picture at any zoom and position, with a bar of tools
   under it. The wheel and + − 0 zoom; dragging and the arrow keys pan. */
#pragma once

#include <gtk/gtk.h>

#include "support/geometry.h"

/* Positions are in pixels of the picture, with fractions. Any callback may be NULL. */
typedef struct
{
  /* Clipped to the picture, over a checkerboard. */
  void (*draw) (cairo_t *cr, gpointer data);
  /* Not clipped, and in screen pixels. */
  void (*draw_marks) (cairo_t *cr, gpointer data);
  void (*zoomed) (gpointer data);
  /* Returning TRUE claims the button: then `moved` and `released` follow, and nothing pans. */
  gboolean (*pressed) (gdouble x, gdouble y, guint button, gpointer data);
  void (*moved) (gdouble x, gdouble y, gpointer data);
  void (*released) (gpointer data);
  /* An unclaimed click on the picture, with no drag. */
  void (*clicked) (FurlongPoint pixel, gpointer data);
  void (*left) (gpointer data);
  gpointer data;
} FurlongViewportClient;

/* A viewport lives as long as its widget. */
typedef struct
{
  GtkWidget            *widget, *area;
  GtkWidget            *bar; /* The client may pack its own tools at the start. */
  GtkWidget            *zoom_label, *spinner;
  FurlongViewportClient client;
  gint                  width, height;
  gdouble               zoom, x, y; /* The picture's (x, y) is in the middle. */
  gboolean              fits;
  enum
  {
    FURLONG_VIEWPORT_IDLE,
    FURLONG_VIEWPORT_CLAIMED,
    FURLONG_VIEWPORT_PRESSED,
    FURLONG_VIEWPORT_PANNING
  } state;
  gdouble grab_x, grab_y;
} FurlongViewport;

FurlongViewport *furlong_viewport_new (gint width, gint height,
                                       const FurlongViewportClient *client);

/* Where a position in the picture is on the area. */
void furlong_viewport_to_screen (const FurlongViewport *viewport, gdouble *x, gdouble *y);
void furlong_viewport_set_size (FurlongViewport *viewport, gint width, gint height);
void furlong_viewport_set_busy (FurlongViewport *viewport, gboolean busy);
