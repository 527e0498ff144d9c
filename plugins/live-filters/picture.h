/* A live filter's output, of which only what is asked for and out of date is drawn. */
#pragma once

#include <cairo.h>

#include "input.h"
#include "spec.h"

/* How a task's picture depends on an input */
typedef struct
{
  GeglRectangle bounds; /* Of the picture */
  gint          reach;  /* How far away a pixel of the input can change it */
  gboolean      wrap_x, wrap_y;
} FurlongLayout;

/* The input is within the limits of size. */
FurlongLayout furlong_layout (const FurlongFilterSpec *spec, FurlongTask *task,
                              const FurlongInput *input);

/* Returns the part of the picture that a change in this area affects. That is also the part of the
 * input that is needed to draw the area.
 */
GeglRectangle furlong_layout_spread (const FurlongLayout *layout, GeglRectangle area);

/* Refuses a task that cannot be done even in small pieces. */
gboolean furlong_layout_check (const FurlongFilterSpec *spec, FurlongTask *task,
                               const FurlongInput *input, GError **error);

typedef struct
{
  FurlongLayout   layout;
  GeglBuffer     *buffer;
  cairo_region_t *stale;
  gdouble         n_measured; /* Pixels so far, with their halos */
} FurlongPicture;

/* All of it starts stale. It serves only while the settings and the input's description stay. */
FurlongPicture *furlong_picture_new (const FurlongFilterSpec *spec, FurlongTask *task,
                                     const FurlongInput *input);
void            furlong_picture_free (FurlongPicture *picture);

void furlong_picture_note_change (FurlongPicture *picture, GeglRectangle area);

/* Brings at least this area of the buffer up to date. The task has no source. */
gboolean furlong_picture_update (FurlongPicture *picture, const FurlongFilterSpec *spec,
                                 FurlongTask *task, const FurlongInput *input, GeglRectangle area,
                                 GError **error);

static inline cairo_rectangle_int_t
furlong_to_cairo (GeglRectangle area)
{
  return (cairo_rectangle_int_t) { area.x, area.y, area.width, area.height };
}

static inline GeglRectangle
furlong_from_cairo (cairo_rectangle_int_t area)
{
  return (GeglRectangle) { area.x, area.y, area.width, area.height };
}
