/* An operation is one thing that Furlong does, described with no word of GIMP: its arguments, its
 * renderings, its outputs and its `run`. A task is one run of it.
 */
#pragma once

#include "render/paint.h"
#include "task/argument.h"
#include "task/result.h"
#include "terrain/georeference.h"

/* What a rendering's pixels are, which decides the layer that it needs. */
typedef enum
{
  FURLONG_CONTENT_GRAYS,
  FURLONG_CONTENT_NUMBERS,       /* Need floating point. */
  FURLONG_CONTENT_COLORS,        /* Lose something in a gray image. */
  FURLONG_CONTENT_SOURCE_COLORS, /* The drawable's own colors. */
} FurlongContent;

/* What a rendering draws with. A dialog offers only these. */
typedef enum
{
  FURLONG_USES_COLOR = 1 << 0,
  FURLONG_USES_LINE_WIDTH = 1 << 1,
  FURLONG_USES_GRADIENT = 1 << 2,
  FURLONG_USES_PEN = FURLONG_USES_COLOR | FURLONG_USES_LINE_WIDTH,
} FurlongDrawingTools;

/* One choice of the argument `render`. The list ends with a zeroed entry. */
typedef struct
{
  const gchar   *nick, *label;
  FurlongContent content;
  /* `data` is whatever the operation's `run` has computed and passes on. */
  FurlongRaster *(*draw) (gconstpointer data, GError **error);
  const gchar *layer_name;
  guint        tools; /* FurlongDrawingTools */
} FurlongRendering;

/* A task holds the pixels and the progress of one run. An operation's own settings struct starts
   with this. */
typedef struct
{
  const FurlongOperation *operation;
  gint                    render; /* Index into the operation's renderings. */

  FurlongRaster *source;
  FurlongRaster *overhanging; /* The source with its margin, if live filters may draw there. */
  GPtrArray *slices; /* The layers of a group as FurlongSlice items, top first, if it reads those */
  gboolean   is_linear;           /* Of the source's samples */
  FurlongRaster       *selection; /* NULL if nothing is selected. */
  GArray              *gradient;  /* Evenly spaced FurlongColor items, if the rendering uses it. */
  FurlongGeoreference *georeference; /* What the source's file says, if the task asks for that. */
  FurlongCanvas        canvas;       /* The caller sets the format: the first three members. */

  gboolean        is_preview;
  gint            reduction; /* A preview may take this many pixels each way as one. */
  FurlongBox      window;    /* Unless it is empty, a preview shows only this part of the source. */
  FurlongProgress progress;
  GStringChunk   *strings;
} FurlongTask;

/* What the task's `source` is. */
typedef enum
{
  FURLONG_SOURCE_DRAWABLE,
  FURLONG_SOURCE_FRAME, /* The drawable's rectangle and format, but no pixels. */
  FURLONG_SOURCE_SELECTION,
  /* For live filters only: a private copy in the canvas's format, with the margin added. `run`
   * paints on it, which saves a second picture's memory.
   */
  FURLONG_SOURCE_COPY,
} FurlongSourceKind;

/* Words are untranslated. Every function may be NULL, except `run`. */
struct FurlongOperation
{
  const gchar      *title, *blurb, *help;
  FurlongSourceKind source;

  gsize                  task_size;
  const FurlongArgument *declarations;
  /* The declared arguments that users get. Scripts may call by position, so
   * a released list only ever grows at its end. `render` needs no declaration. */
  const gchar *const     *arguments;
  const FurlongRendering *renderings; /* The first is the default. */
  gsize                   result_size;
  const FurlongOutput    *outputs;

  /* Its preview heeds the task's `window`. */
  gboolean draws_windows;
  /* The picture is of no use apart from its source, so `convert-to-rgb` converts an indexed image.
   */
  gboolean converts_indexed;

  /* Changes the defaults of shared arguments. */
  void (*set_defaults) (FurlongTask *task);
  /* Leaves out some choices of a shared argument. */
  gboolean (*offers) (const gchar *argument, gint choice);
  /* Tells whether the task can do without a path argument, which may be slow to read. */
  gboolean (*ignores_path) (const FurlongTask *task);
  /* Tells whether the source is a group whose layers are read one by one. */
  gboolean (*reads_slices) (const FurlongTask *task);

  /* Refuses a task that cannot work on a source of this size and format, before pixels are read. */
  gboolean (*check) (const FurlongTask *task, const FurlongRaster *frame, GError **error);
  /* Returns how many pixels it can do in a moment. Without this, a preview is never reduced. */
  gdouble (*preview_pixels) (const FurlongTask *task);
  /* Returns how far the picture reaches past each edge of the source. */
  gint (*margin) (const FurlongTask *task);
  /* Tells whether the picture has another scale than the source, and so needs an image of its
   * own. */
  gboolean (*is_scaled) (const FurlongTask *task);
  /* Spells one of the result's `values`, with its unit. */
  gchar *(*describe_value) (const FurlongTask *task, gdouble value);
  /* Fills in a zeroed result. It changes nothing else, and is safe on any thread. */
  gboolean (*run) (FurlongTask *task, FurlongResult *result, GError **error);
  /* Writes the files that the task asks for. Comes between `run` and changing the image.
   */
  gboolean (*save) (const FurlongTask *task, const FurlongResult *result, GError **error);
};

/* A slot is an argument, and where a task holds its value. */
typedef struct
{
  const FurlongArgument *argument;
  gsize                  offset;
} FurlongSlot;

/* The slot's `argument` is NULL if none of that name is declared. */
FurlongSlot furlong_operation_find (const FurlongOperation *operation, const gchar *name);

/* Returns the choices that the operation offers for an argument. Free the list with g_free. */
FurlongChoice *furlong_operation_choices (const FurlongOperation *operation,
                                          const FurlongArgument  *argument);

/* The task has every argument at its default, and no pixels. */
gpointer furlong_task_new (const FurlongOperation *operation);
void     furlong_task_free (FurlongTask *task);
G_DEFINE_AUTOPTR_CLEANUP_FUNC (FurlongTask, furlong_task_free)

/* Returns the task's group of settings that this list declares, or NULL if it has none. */
gconstpointer furlong_task_group (const FurlongTask *task, const FurlongArgument *members);

const FurlongRendering *furlong_task_rendering (const FurlongTask *task);

gboolean furlong_task_is_scaled (const FurlongTask *task);

/* Returns the task's canvas, laid over this raster. */
FurlongCanvas furlong_task_canvas (FurlongTask *task, const FurlongRaster *frame);

/* Refuses a task past the limits or the memory. What depends on the pixels is checked later, before
 * it is allocated.
 */
gboolean furlong_task_check (const FurlongTask *task, const FurlongRaster *frame, GError **error);

/* For an operation's `check`. The operation keeps `per_pixel` bytes to the end, and needs
   `passing` bytes more only until it starts to paint. */
gboolean furlong_task_check_memory (const FurlongTask *task, const FurlongRaster *frame,
                                    gdouble per_pixel, gdouble passing, GError **error);

/* Returns the empty result that `run` fills in. */
FurlongResult *furlong_task_new_result (const FurlongTask *task);
FurlongResult *furlong_task_run (FurlongTask *task, GError **error);

/* For an operation's `run`: gives the result the chosen rendering's picture and name. */
gboolean furlong_task_draw (const FurlongTask *task, gconstpointer data, FurlongResult *result,
                            GError **error);
