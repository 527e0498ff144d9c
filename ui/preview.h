/* The live preview shows an operation's result over its drawable. A large layer is previewed at a
   lower resolution until the view is zoomed in, and then the result is only close to the true
   one. */
#pragma once

#include "ui/screen-image.h"
#include "ui/viewport.h"
#include "ui/worker.h"

typedef struct
{
  gint width, height;

  FurlongTask *(*make_task) (gpointer data, GError **error);

  /* This is called on the main thread, with a result or an error. */
  void (*done) (const FurlongResult *result, const GError *error, gpointer data);
  gpointer data;
} FurlongPreviewSource;

/* Lives until its widget is destroyed. */
typedef struct
{
  GtkWidget *widget;
  void (*clicked) (FurlongPoint pixel, gpointer data); /* If set, it gets the source's data. */

  FurlongPreviewSource source;
  FurlongViewport     *viewport;
  FurlongWorker       *worker;
  GtkWidget           *note;
  FurlongScreenImage  *backdrop, *relief, *image;

  GArray *points;    /* These are marked: gdouble x and y, in the drawable. */
  gint    reduction; /* This is the last task's, and 0 before the first. */
  gint    margin;    /* The picture reaches this far past each edge of the drawable. */
  gdouble budget;    /* The last task can do so many pixels in a moment. */
} FurlongPreview;

FurlongPreview *furlong_preview_new (const FurlongPreviewSource *source);

/* The settings have changed. */
void furlong_preview_invalidate (FurlongPreview *preview);

/* Marks these points, which are in image coordinates and may be NULL. `frame` is the drawable. */
void furlong_preview_set_marks (FurlongPreview *preview, const GArray *points,
                                const FurlongRaster *frame);
