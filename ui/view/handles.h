/* The points in the view: where they are, what is wrong with them, and how they look. */
#pragma once

#include "ui/view/state.h"

/* Takes the points that are in use from the config. */
void furlong_handles_read (FurlongView *view);

/* Notes the present points for Undo. Call it before a change. */
void furlong_handles_remember (FurlongView *view);
void furlong_handles_undo (FurlongView *view, gboolean is_redo);

/* Writes these points to the config, and puts them in use. */
void furlong_handles_write (FurlongView *view, const GArray *points);

/* One for each point in use. The config has none while all are 0. */
GArray *furlong_handles_get_head_starts (const FurlongView *view);
void furlong_handles_set_head_starts (const FurlongView *view, const gdouble *starts, gsize count);

static inline gboolean
furlong_handles_have_wheel (const FurlongView *view)
{
  return view->takes_head_starts && view->task && view->takes_head_starts (view->task);
}

/* The pixel of the image at which a point shows: where the result has moved it, or else its own. */
FurlongPoint furlong_handle_place (const FurlongView *view, gint index);

/* A sentence on why the point counts for nothing, or NULL if it does count. */
gchar *furlong_handle_fault (const FurlongView *view, gint index);

/* Draws the line and the points, in screen pixels. */
void furlong_handles_draw (const FurlongView *view, cairo_t *cr);
void furlong_draw_dot (cairo_t *cr, gdouble x, gdouble y, gdouble radius);
