/* What an operation returns. */
#pragma once

#include "render/legend.h"
#include "route/profile.h"
#include "support/curves.h"
#include "support/raster.h"

/* Each comment gives the type of the member that holds the value, which the result owns. */
typedef enum
{
  FURLONG_OUTPUT_INT,       /* gint */
  FURLONG_OUTPUT_DOUBLE,    /* gdouble */
  FURLONG_OUTPUT_STRING,    /* gchar * */
  FURLONG_OUTPUT_POINTS,    /* GArray * of gdouble x and y, in image coordinates */
  FURLONG_OUTPUT_PATH,      /* GPtrArray * of the anchors of each stroke, or NULL */
  FURLONG_OUTPUT_CURVES,    /* FurlongCurves *: a smooth path, or NULL */
  FURLONG_OUTPUT_LAYER,     /* FurlongRaster * in the canvas's format, or NULL */
  FURLONG_OUTPUT_SELECTION, /* FurlongRaster * in the selection's format */
} FurlongOutputKind;

/* Declares one part of a result. Layers are stacked, and values returned, in the list's order. The
 * list ends with an entry that has no label.
 */
typedef struct
{
  const gchar      *name; /* Without a name, it goes into the image but is no return value. */
  FurlongOutputKind kind;
  gsize             offset;
  const gchar *label, *help; /* A layer that is not the result's `picture` is named by its label. */
  gdouble      least, greatest;
} FurlongOutput;

#define FURLONG_OUTPUT(kind, Type, member) FURLONG_OUTPUT_##kind, offsetof (Type, member)

/* The output of an operation whose picture becomes a new layer. */
#define FURLONG_LAYER_OUTPUT                                                                       \
  { "layer", FURLONG_OUTPUT (LAYER, FurlongResult, picture), N_ ("Layer"),                         \
    .help = N_ ("The new layer") }

/* An operation that can add a relief lists this before its layer. */
#define FURLONG_RELIEF_OUTPUT                                                                      \
  { NULL, FURLONG_OUTPUT (LAYER, FurlongResult, relief), .label = N_ ("Relief") }

/* One of several layers. */
typedef struct
{
  gchar         *name;
  FurlongRaster *pixels;
} FurlongSlice;

/* An array that owns its FurlongSlice items. */
GPtrArray *furlong_slices_new (void);

/* Takes the name and the pixels. */
void furlong_slices_add (GPtrArray *slices, gchar *name, FurlongRaster *pixels);

/* Where a picture goes, if the operation decides that. */
typedef enum
{
  FURLONG_STACK_AS_ASKED,
  FURLONG_STACK_UNDER,    /* Just under the source */
  FURLONG_STACK_MULTIPLY, /* Just over it, in this mode */
  FURLONG_STACK_SCREEN,
} FurlongStacking;

typedef struct FurlongResult FurlongResult;

/* An operation's own result struct starts with this. */
struct FurlongResult
{
  const FurlongOutput *outputs;
  void (*clear) (FurlongResult *result); /* Frees the members that are no outputs. */

  FurlongRaster *picture; /* What a preview shows. NULL if there is nothing to see. */
  FurlongRaster *relief;  /* Lies under the picture. May be NULL. */
  FurlongLegend *legend;  /* May be NULL. */
  gchar         *name;    /* Of the new layer and path. */
  gchar         *summary; /* One line for the dialog. */
  gchar         *warning; /* Why the result may not be what was meant, or NULL. */

  FurlongStacking stacking;
  /* If not NULL, the result is a group of these, the top one first. The picture may then be NULL.
   */
  GPtrArray *slices;
  GPtrArray *frames; /* NULL, or the slices of an animation, which becomes a new image */

  /* Only for a dialog's view, which does without any of them. */
  FurlongRaster  *values;   /* The number behind each pixel of the picture */
  GArray         *sites;    /* Where the task's points ended up: FurlongPoint, in the drawable */
  FurlongProfile *profile;  /* A line through the points */
  gdouble         notch;    /* A small change of a head start, or 0 */
  gboolean        is_rough; /* A quick stand-in, with no picture */
};

/* Adds a sentence, which may be NULL, to the warning. */
void furlong_result_warn (FurlongResult *result, const gchar *sentence);

void furlong_result_free (FurlongResult *result);
G_DEFINE_AUTOPTR_CLEANUP_FUNC (FurlongResult, furlong_result_free)
