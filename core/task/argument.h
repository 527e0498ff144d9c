/* Declares an argument once. The procedure's argument, the dialog's control and the live filter's
 * property are all made from this declaration.
 */
#pragma once

#include "support/error.h"

typedef struct FurlongOperation FurlongOperation;

/* Each comment gives the type of the member that holds the value. */
typedef enum
{
  FURLONG_ARGUMENT_BOOLEAN,  /* gboolean */
  FURLONG_ARGUMENT_INT,      /* gint */
  FURLONG_ARGUMENT_DOUBLE,   /* gdouble */
  FURLONG_ARGUMENT_STRING,   /* const gchar *, owned by the task */
  FURLONG_ARGUMENT_FILE,     /* const gchar *: a file to write, or NULL */
  FURLONG_ARGUMENT_CHOICE,   /* gint */
  FURLONG_ARGUMENT_COLOR,    /* FurlongColor */
  FURLONG_ARGUMENT_POINTS,   /* GArray * of gdouble x and y, in image coordinates */
  FURLONG_ARGUMENT_NUMBERS,  /* GArray * of gdouble */
  FURLONG_ARGUMENT_PATH,     /* GPtrArray * of one such array for each stroke */
  FURLONG_ARGUMENT_DRAWABLE, /* FurlongRaster *, or NULL */
  FURLONG_ARGUMENT_GROUP,    /* A struct whose members are arguments */
} FurlongArgumentKind;

/* Lists of choices and of arguments end with a zeroed entry. Their words are untranslated. */
typedef struct
{
  const gchar *nick;
  gint         id;
  const gchar *label, *help;
} FurlongChoice;

/* What a dialog does with a setting when it opens on another image. */
typedef enum
{
  FURLONG_TASTE,       /* It follows the user. */
  FURLONG_FACT,        /* It stays with its image. */
  FURLONG_SHARED_FACT, /* The same, and every dialog on that image takes it over. */
} FurlongScope;

typedef enum
{
  FURLONG_UNIT_NONE,
  FURLONG_UNIT_PIXEL,
  FURLONG_UNIT_LENGTH,   /* Meters, where the task knows them */
  FURLONG_UNIT_DISTANCE, /* Whatever the metric measures */
  FURLONG_N_UNITS,
} FurlongUnit;

typedef struct FurlongArgument FurlongArgument;

/* Labels keep their mnemonics off the letters of the dialog's own buttons: C, L, O, R and S. There
 * are more labels than letters, so those that share one should seldom be in view together.
 */
struct FurlongArgument
{
  const gchar        *name;
  FurlongArgumentKind kind;
  gsize               offset; /* Of the value, in the struct that the list describes. */
  const gchar        *label, *help;

  gdouble least, greatest;
  gdouble slider_end; /* A slider ends here, though larger numbers can be typed. */

  /* The default of a number, boolean or choice; of a string; of a color, in sRGB. */
  gdouble      initial;
  const gchar *initial_text;
  gdouble      initial_color[4];
  /* If the default number stands for something like "no limit", a control shows these words. */
  const gchar *default_label;

  /* A choice has a fixed list, or a function that appends FurlongChoice items from some table. */
  const FurlongChoice *choices;
  void (*list_choices) (const FurlongOperation *operation, GArray *choices);

  /* A group has its members. Where an algorithm owns the struct, it also supplies the defaults. */
  const FurlongArgument *members;
  void (*set_defaults) (gpointer group);

  FurlongScope scope;
  FurlongUnit  unit;
  gboolean     not_saved; /* Left out of the last values and the saved settings. */
};

/* An argument's kind and offset; a whole entry for a group. */
#define FURLONG_MEMBER(kind, Type, member) FURLONG_ARGUMENT_##kind, offsetof (Type, member)
#define FURLONG_GROUP(Type, member, list)                                                          \
  { #member, FURLONG_MEMBER (GROUP, Type, member), .members = (list) }
