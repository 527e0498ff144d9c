/* All parts of the route picker share this state. */
#pragma once

#include "ui/picker/finder.h"
#include "ui/viewport.h"
#include "ui/worker.h"

#define FURLONG_NOWHERE (-1)

typedef struct
{
  GObject             *config; /* Its `points` are the ones picked. */
  const FurlongRaster *frame;

  FurlongTask *(*make_task) (gpointer data, GError **error);
  /* It gets an error, or else markup. `is_ready` says that there is a route through the points. */
  void (*show_status) (const gchar *markup, const GError *error, gboolean is_ready, gpointer data);
  gpointer data;
} FurlongPickerSource;

/* Lives until its widget is destroyed. */
typedef struct
{
  FurlongFinder       finder; /* This belongs to the worker's thread. */
  GtkWidget          *widget;
  FurlongPickerSource source;
  FurlongViewport    *viewport;
  FurlongWorker      *worker;
  GtkWidget          *chart, *undo_button, *clear_button, *readout;

  /* These are gdouble x and y in the image. They are the config's, except during a drag. */
  GArray      *points;
  GPtrArray   *history; /* It holds earlier `points`. */
  FurlongQuery query;   /* This is for the next task. */
  /* These come from the last task. */
  gboolean     can_add_via, has_area, has_start_region, has_region;
  gboolean     refusal_stands; /* The last task could not even be made. */
  gboolean     has_dragged;
  FurlongColor ink;
  gdouble      line_width;

  FurlongScreenImage *backdrop, *blockages, *friction, *area;
  FurlongAnswer      *answer; /* This is the last one, or NULL before the first. */
  /* What the pointer is on, or FURLONG_NOWHERE. */
  gint hovered_point, hovered_station;
} FurlongRoutePicker;

/* Replaces the points, in a way that the picker's Undo takes back. */
void furlong_picker_set_points (FurlongRoutePicker *picker, const GArray *points);
void furlong_picker_undo (FurlongRoutePicker *picker);

/* Asks the finder for the route, after a change of the points or the query. */
void furlong_picker_submit (FurlongRoutePicker *picker, gboolean is_thorough);

static inline gint
furlong_picker_count (const FurlongRoutePicker *picker)
{
  return (gint) (picker->points->len / 2);
}

/* Returns the pixel of the drawable that a point names. */
FurlongPoint furlong_picker_point (const FurlongRoutePicker *picker, gint index);

static inline const FurlongStation *
furlong_picker_station (const FurlongRoutePicker *picker, guint index)
{
  return &g_array_index (picker->answer->profile->stations, FurlongStation, index);
}

/* Returns the profile of the route on show, or NULL. */
static inline const FurlongProfile *
furlong_picker_profile (const FurlongRoutePicker *picker)
{
  return picker->answer ? picker->answer->profile : NULL;
}
