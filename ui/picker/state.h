/* The route picker's state, which all of its parts share. */
#pragma once

#include "ui/picker/finder.h"
#include "ui/viewport.h"
#include "ui/worker.h"

#define FURLONG_NOWHERE (-1)

typedef struct
{
  GObject             *config; /* its `points` are the ones picked */
  const FurlongRaster *frame;

  FurlongTask *(*make_task) (gpointer data, GError **error);
  /* With an error, or else markup. `is_ready`: there is a route through the points. */
  void (*show_status) (const gchar *markup, const GError *error, gboolean is_ready, gpointer data);
  gpointer data;
} FurlongPickerSource;

/* Lives until its widget is destroyed. */
typedef struct
{
  FurlongFinder       finder; /* belongs to the worker's thread */
  GtkWidget          *widget;
  FurlongPickerSource source;
  FurlongViewport    *viewport;
  FurlongWorker      *worker;
  GtkWidget          *chart, *undo_button, *clear_button, *readout;

  GArray      *points;  /* gdouble x and y in the image: the config's, except during a drag */
  GPtrArray   *history; /* earlier `points` */
  FurlongQuery query;   /* for the next task */
  gboolean     can_add_via, has_area, has_start_region, has_region; /* from the last task */
  gboolean     refusal_stands; /* the last task could not even be made */
  gboolean     has_dragged;
  FurlongColor ink;
  gdouble      line_width;

  FurlongScreenImage *backdrop, *blockages, *friction, *area;
  FurlongAnswer      *answer; /* the last; NULL before the first */
  /* What the pointer is on, or FURLONG_NOWHERE. */
  gint hovered_point, hovered_station;
} FurlongRoutePicker;

/* Replaces the points, in a way that the picker's Undo takes back. */
void furlong_picker_set_points (FurlongRoutePicker *picker, const GArray *points);
void furlong_picker_undo (FurlongRoutePicker *picker);

/* Asks the finder for the route, after a change of the points or the query. */
void furlong_picker_submit (FurlongRoutePicker *picker, gboolean wants_area);

static inline gint
furlong_picker_count (const FurlongRoutePicker *picker)
{
  return (gint) (picker->points->len / 2);
}

/* The pixel of the drawable that a point names. */
FurlongPoint furlong_picker_point (const FurlongRoutePicker *picker, gint index);

static inline const FurlongStation *
furlong_picker_station (const FurlongRoutePicker *picker, guint index)
{
  return &g_array_index (picker->answer->profile->stations, FurlongStation, index);
}

/* The profile of the route on show, or NULL. */
static inline const FurlongProfile *
furlong_picker_profile (const FurlongRoutePicker *picker)
{
  return picker->answer ? picker->answer->profile : NULL;
}
