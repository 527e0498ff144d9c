/* Reads lists of numbers as people type them. The locale never changes the reading. */
#pragma once

#include "support/error.h"

#define FURLONG_MAX_LIST_ITEMS 4096

typedef enum
{
  FURLONG_LIST_NUMBERS,
  FURLONG_LIST_WHOLE,    /* No item can have a fraction, so no comma is a decimal mark. */
  FURLONG_LIST_LETTERED, /* Items may carry a letter, as in a5 b7. */
} FurlongListKind;

typedef struct
{
  gdouble value;    /* Positive, and may be infinite */
  gchar   letter;   /* 0 if the item has none */
  gchar   text[32]; /* As it was typed, for messages */
} FurlongListItem;

/* Returns at least one FurlongListItem. `name` is the list's name in messages. */
GArray *furlong_list_parse (const gchar *text, FurlongListKind kind, const gchar *name,
                            GError **error);

/* Refuses item `index`, saying which it is before the `reason`. Returns FALSE. */
gboolean furlong_list_refuse (const GArray *items, guint index, const gchar *name,
                              const gchar *reason, GError **error);

/* Joins weights with commas, with decimals cut to `digits` significant digits. The parser reads it
   back. */
gchar *furlong_list_format (const gdouble *values, gint count, gint digits);
