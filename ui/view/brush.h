/* Lets the user paint marks in the view. The left button paints, and the right one erases. A click
 * on a mark does so to all of it.
 */
#pragma once

#include "flats/marks.h"
#include "ui/view/state.h"

/* Lives as long as the view. */
typedef struct
{
  FurlongView *view;
  FurlongMarks marks;
  FurlongColor color; /* As the image stores it */
  /* The marks have changed. The view then asks for a new task by itself. */
  void (*changed) (gpointer data);
  gpointer data;

  FurlongViewportClient plain;            /* What the view does without a brush */
  GArray               *history, *future; /* FurlongMarks, for Undo and Redo */
  FurlongVertex         start, last;      /* Of the stroke, in the drawable */
  gboolean              is_down, is_erasing, has_moved;
  GtkWidget            *eraser_button;
} FurlongBrush;

FurlongBrush *furlong_view_add_brush (FurlongView *view, void (*changed) (gpointer data),
                                      gpointer     data);

/* Takes the marks. Unless they are the first, Undo brings the old ones back. */
void furlong_brush_set_marks (FurlongBrush *brush, FurlongMarks marks, gboolean are_first);

/* Also puts the eraser away. */
void furlong_brush_set_color (FurlongBrush *brush, FurlongColor color);
