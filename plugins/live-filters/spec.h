/* Describes a live filter: an operation that GIMP runs on a layer as that layer changes. */
#pragma once

#include "task/operation.h"

/* XCF files store a property by its name, and a choice by its id, so neither may ever change. */
typedef struct
{
  const gchar *name;    /* Of an argument that the operation declares */
  const gchar *visible; /* When GIMP shows it, in GEGL's syntax. NULL is always. */
  /* Optional: another name, other words and another range for the argument */
  const FurlongArgument *shown_as;
} FurlongProperty;

/* clang-format off */
#define FURLONG_FLAT_METRIC_PROPERTIES                                     \
  { .name = "metric" },                                                    \
  { "mask", .visible = "metric {chamfer}" },                               \
  { "sequence", .visible = "metric {neighborhood-sequence}" },             \
  { "straight-weight", .visible = "metric {neighborhood-sequence}" },      \
  { "diagonal-weight", .visible = "metric {neighborhood-sequence}" },      \
  { "weights", .visible = "metric {weight-sequence}" },                    \
  { "repeat", .visible = "metric {neighborhood-sequence, weight-sequence}" }
/* clang-format on */

/* Words are untranslated. */
typedef struct
{
  const gchar            *name, *type_name;
  const FurlongOperation *operation;
  const gchar            *menu_label;
  const gchar            *title, *help;  /* Without these, the operation's title and blurb serve. */
  const FurlongProperty  *properties;    /* Ends with a zeroed entry */
  gboolean                adds_alpha;    /* A layer with no alpha channel gets one. */
  gboolean                needs_numbers; /* A layer with NaN or infinite samples is refused. */
  /* Refuses a task with nothing to work on, such as a shape or seeds. Its source is a part of the
   * layer: the frame, and a few pixels around that. A layer passes if any of its parts does.
   */
  gboolean (*check_subject) (FurlongTask *task, const FurlongRaster *frame, GError **error);
  /* Returns how far away a pixel of the layer can change the picture, or infinity. */
  gdouble (*reach) (const FurlongTask *task);
  /* Optional: replaces furlong_task_run, for an operation that refuses a part with no subject. */
  FurlongResult *(*run) (FurlongTask *task, GError **error);
  /* Optional: returns translated advice for a layer that is opaque all over, or NULL. */
  const gchar *(*hint_if_opaque) (const FurlongTask *task);
  /* Optional: leaves out more choices than the operation does */
  gboolean (*offers) (const gchar *argument, gint choice);
} FurlongFilterSpec;
