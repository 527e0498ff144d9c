/* Describes a live filter: an operation that GIMP runs on a layer as that layer changes. */
#pragma once

#include "task/operation.h"

/* XCF files store a property by its name, and a choice by its id, so neither may ever change. */
typedef struct
{
  const gchar *name; /* This is an argument that the operation declares. */
  const gchar
      *visible; /* GIMP shows it only then. This is in GEGL's language, and NULL means always. */
  /* If set, this gives the argument another name, other words and another range. */
  const FurlongArgument *shown_as;
} FurlongProperty;

/* These are the properties of a flat metric. */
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
  const gchar            *title, *help; /* Without these, the operation's title and blurb serve. */
  const FurlongProperty  *properties;   /* The list ends with a zeroed entry. */
  gboolean                adds_alpha;   /* A layer with no alpha channel gets one. */
  /* Leaves out further choices than the operation does. It may be NULL. */
  gboolean (*offers) (const gchar *argument, gint choice);
} FurlongFilterSpec;
