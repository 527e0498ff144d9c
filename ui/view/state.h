/* The view is the one picture that every dialog has. From the bottom up, it draws:
 *
 *   the image as the user sees it, or a relief of bare heights    backdrop.c
 *   the result, which a worker computes                           compute.c
 *   each pixel's value, when zoomed far in                        digits.c
 *   the points, and a line through them, at screen size           handles.c, gestures.c
 *   or marks of color                                             brush.c
 *   what is under the pointer, and what is being computed         status.c
 */
#pragma once

#include "operation/shared/setup.h"
#include "ui/view/screen-image.h"
#include "ui/view/viewport.h"
#include "ui/view/worker.h"

#define FURLONG_NOWHERE (-1)

/* What the worker is asked, beside the task. */
typedef struct
{
  guint    number;
  guint    ground;     /* Changes whenever the task's ground does. */
  gint     moving;     /* The point that is being dragged, or FURLONG_NOWHERE */
  gboolean is_hurried; /* A rough result will do for now. */
  gboolean is_lead;    /* The last point is only the pointer. */
} FurlongRequest;

/* How a dialog uses its argument `points`. */
typedef struct
{
  /* A choice that a click sets to "points", and without which they are unused. May be NULL. */
  const gchar *choice;
  /* A count, if the config has it, that goes to 0 when a click changes that choice. May be NULL. */
  const gchar *dropped;
  /* What to ask of the user while there are too few points, or else NULL. */
  const gchar *(*ask) (const FurlongTask *task);
  /* Whether a line visits them in order. It then leads on to the pointer, and can be dragged. */
  gboolean (*are_in_order) (const FurlongTask *task);
} FurlongPointRules;

typedef struct
{
  GObject       *config;
  FurlongRaster *source;    /* The drawable; without pixels if they are not to be shown */
  gboolean       is_linear; /* Of those pixels */

  FurlongTask *(*make_task) (gpointer data, GError **error);
  /* The image's visible layers, or only those over the drawable. NULL if they add nothing. */
  FurlongScreenImage *(*read_layers) (gboolean only_above, gpointer data);
  /* The result, the error or the state of the work has changed. */
  void (*changed) (gpointer data);
  gpointer data;
} FurlongViewSource;

typedef struct
{
  FurlongWorker      *worker;
  FurlongSetup       *setup; /* The ground as last made, or NULL */
  FurlongScreenImage *plain, *relief, *tints;
  FurlongScreenImage *layers[2]; /* By `only_above` */
  gboolean            has_layers[2];
} FurlongBackdrop;

/* One answer of the worker. */
typedef struct
{
  FurlongRequest      request;
  FurlongResult      *result;
  GError             *error;
  GArray             *points; /* Those of its task, or NULL */
  FurlongScreenImage *image;
  FurlongPoint        corner; /* Of that, in the image */
  gint                reduction;
  gboolean            holds_numbers;
} FurlongOutcome;

typedef struct FurlongView FurlongView;

/* Lives until its widget is destroyed. */
struct FurlongView
{
  GtkWidget        *widget;
  FurlongViewSource source;
  FurlongViewport  *viewport;

  /* A dialog may set these before the first update. `run` replaces furlong_task_run, on the
   * worker's thread, and `draw` adds marks in screen pixels. Both get `own`, which the view frees.
   */
  FurlongResult *(*run) (FurlongTask *task, const FurlongRequest *request, gpointer own,
                         GError **error);
  void (*draw) (const FurlongView *view, cairo_t *cr);
  gpointer       own;
  GDestroyNotify free_own;

  FurlongTask    *task;   /* The present settings, or NULL if they are refused */
  const gchar    *prompt; /* Asks for a point. There is no outcome meanwhile. */
  FurlongOutcome *shown;  /* The last outcome, or NULL */
  FurlongOutcome *lead;   /* The line on to the pointer, or NULL */
  FurlongBackdrop backdrop;
  FurlongWorker  *worker;
  guint           n_requests, n_grounds;
  gint            reduction;  /* Of the last request */
  FurlongBox      window;     /* Of that too */
  gboolean        is_working; /* That has no answer yet. */
  gboolean        is_slow;    /* And it takes long enough to say so. */
  gint            percent;    /* Written by the worker */
  guint           timer;

  const FurlongPointRules *rules;  /* NULL if the dialog has no points */
  GArray                  *points; /* Those in use: gdouble x and y, in the image */
  /* If not NULL, the config has `head-starts`, and this tells whether the wheel may change them. */
  gboolean (*takes_head_starts) (const FurlongTask *task);
  GPtrArray *history, *future; /* States of the points, for Undo and Redo */
  void (*undo) (FurlongView *view, gboolean is_redo);
  gint         moving, hovered_point, hovered_station; /* Or FURLONG_NOWHERE */
  gboolean     is_painted_on;
  gdouble      notch; /* Of the wheel over the hovered point, once that has turned */
  gboolean     has_dragged, has_pointer, wants_lead;
  FurlongPoint pointer; /* In the image */

  GtkWidget *readout, *note, *spinner, *show_button, *undo_button, *clear_button;
};

/* Both return NULL if there is none. */
static inline const FurlongResult *
furlong_view_result (const FurlongView *view)
{
  return view->shown ? view->shown->result : NULL;
}

static inline const FurlongProfile *
furlong_view_profile (const FurlongView *view)
{
  return furlong_view_result (view) ? furlong_view_result (view)->profile : NULL;
}

static inline gint
furlong_view_count_points (const FurlongView *view)
{
  return (gint) (view->points->len / 2);
}

/* Takes a pixel of the image to the drawable. Returns whether it lies on that. */
static inline gboolean
furlong_view_locate (const FurlongView *view, FurlongPoint *pixel)
{
  const FurlongRaster *frame = view->source.source;

  *pixel = (FurlongPoint) { pixel->x - frame->x, pixel->y - frame->y };
  return pixel->x >= 0 && pixel->y >= 0 && pixel->x < frame->width && pixel->y < frame->height;
}
