/* Writes a route as a .gpx, .geojson or .csv file. The name's ending picks the format. */
#pragma once

#include "terrain/georeference.h"

typedef struct
{
  FurlongVertex pixel;   /* From the layer's top left pixel */
  gdouble       height;  /* NaN if there is none */
  gdouble       seconds; /* Since the track's start time, if it has one */
} FurlongTrackPoint;

typedef struct
{
  const gchar               *name;         /* Any text, or NULL */
  const GPtrArray           *strokes;      /* GArrays of at least one FurlongTrackPoint */
  const FurlongGeoreference *georeference; /* With none, a .csv file has the image's pixels. */
  FurlongPoint               offset;       /* The layer's place in the image, for that case */
  GDateTime                 *start;        /* NULL for a track with no times */
} FurlongTrack;

/* Finds, without writing anything, all that can be known to go wrong before there is a route. */
gboolean furlong_track_check (const gchar *path, const FurlongGeoreference *georeference,
                              GError **error);

/* Reads an ISO 8601 time, which is local if it names no zone. */
GDateTime *furlong_track_parse_time (const gchar *text, GError **error);

/* Whether a file of this name has room for times. */
gboolean furlong_track_holds_times (const gchar *path);

/* Returns what to tell the user about the places in a file that passed the check, or NULL. */
const gchar *furlong_track_warning (const gchar *path, const FurlongGeoreference *georeference);

/* If this fails, a file that was there is left as it was. */
gboolean furlong_track_write (const gchar *path, const FurlongTrack *track, GError **error);
