/* A viewport is a drawing area that shows a picture at any zoom and position, with a bar of tools
   under it. The wheel and + − 0 zoom; dragging and the arrow keys pan. */
#pragma once

#include <gtk/gtk.h>

#include "support/geometry.h"

/* Positions are in image coordinates, with fractions. */
typedef struct
{
  /* Clipped to the picture, over a checkerboard. */
  void (*draw) (cairo_t *cr, gpointer data);
  /* Not clipped, and in screen pixels. */
  void (*draw_marks) (cairo_t *cr, gpointer data);
  /* The zoom or the position has changed. */
  void (*looked) (gpointer data);
  /* Returning TRUE claims the button: then `moved` and `released` follow, and nothing pans. */
  gboolean (*pressed) (gdouble x, gdouble y, guint button, gpointer data);
  void (*moved) (gdouble x, gdouble y, gpointer data);
  void (*released) (gpointer data);
  /* An unclaimed click, with no drag. */
  void (*clicked) (FurlongPoint pixel, gpointer data);
  void (*left) (gpointer data);
  /* The wheel has turned up by so many notches. Returning TRUE claims that, and nothing zooms. */
  gboolean (*turned) (gdouble notches, gpointer data);
  gpointer data;
} FurlongViewportClient;

/* A viewport lives as long as its widget. */
typedef struct
{
  GtkWidget            *widget, *area;
  GtkWidget            *overlay; /* For what the client lays over the area */
  GtkWidget            *bar;     /* The client may pack its own tools at the start. */
  GtkWidget            *zoom_label;
  FurlongViewportClient client;
  FurlongPoint          corner; /* Of the picture, in the image */
  gint                  width, height;
  gdouble               zoom, x, y; /* What is in the middle, counted from the corner. */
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

FurlongViewport *furlong_viewport_new (GdkRectangle bounds, const FurlongViewportClient *client);

/* Where a position in the image is on the area, and the reverse. */
void furlong_viewport_to_screen (const FurlongViewport *viewport, gdouble *x, gdouble *y);
void furlong_viewport_to_image (const FurlongViewport *viewport, gdouble *x, gdouble *y);
void furlong_viewport_set_bounds (FurlongViewport *viewport, GdkRectangle bounds);

/* Zooms, and puts this position of the image in the middle. */
void furlong_viewport_look_at (FurlongViewport *viewport, gdouble zoom, gdouble x, gdouble y);

/* Puts a tool at the start of the bar. */
void furlong_viewport_add_tool (FurlongViewport *viewport, GtkWidget *tool);
