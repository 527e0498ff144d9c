/* Describes a procedure, and one run of it. */
#pragma once

#include <libgimp/gimp.h>

#include "task/operation.h"

typedef struct FurlongSpec   FurlongSpec;
typedef struct FurlongDialog FurlongDialog;
typedef struct FurlongThing  FurlongThing;

typedef struct
{
  const FurlongSpec   *spec;
  GimpProcedure       *procedure;
  GimpProcedureConfig *config;
  GimpRunMode          run_mode;
  GimpImage           *image;
  GimpDrawable        *drawable; /* The selection, if the operation works on that. */
  GHashTable          *rasters;  /* By drawable: a dialog asks for the pixels at every change. */
  GimpLayer           *replaces; /* The result that this call makes again, or NULL */
  GimpLayer           *painted;  /* The user's own layer over the heights, if that was selected */
  GimpDrawable        *redrawn;  /* A layer that the dialog's view draws itself, or NULL */

  /* What a dialog showed at full size when OK was pressed, and its task. Else both are NULL. */
  FurlongTask   *shown_task;
  FurlongResult *shown_result;
} FurlongCall;

/* A spec is what GIMP needs to know of an operation. Words are untranslated, and only `fill_dialog`
   is a required hook. */
struct FurlongSpec
{
  const gchar            *name;
  const FurlongOperation *operation;
  const gchar            *menu_label;
  const gchar            *menu_path; /* Without one, the procedure is in Filters ▸ Distance. */
  gboolean                is_for_research; /* In the submenu Research there. */

  /* Completes a task that has its settings and pixels. */
  void (*prepare) (const FurlongCall *call, FurlongTask *task);

  /* Puts what the user has painted in the dialog into the image. Runs inside the undo step. */
  gboolean (*keep_paint) (const FurlongCall *call, const FurlongTask *task);

  /* Returns the drawable that the user means by the selected one. The dialog then opens on the last
   * result that was made of it.
   */
  GimpDrawable *(*find_source) (const FurlongCall *call);

  /* What the dialog offers to make. The list ends with a zeroed entry. May be NULL. */
  const FurlongThing *things;

  void (*fill_dialog) (FurlongDialog *dialog);
};

/* Runs a task with GIMP's threads and progress bar, and writes the files that it asks for. If a
 * dialog has shown the same already, its result serves.
 */
FurlongResult *furlong_call_run (FurlongCall *call, FurlongTask *task, GError **error);

/* Makes the return values for an error, which this takes. */
GimpValueArray *furlong_procedure_fail (GimpProcedure *procedure, GError *error);

/* A FurlongReportFunc that moves GIMP's progress bar. */
void furlong_report_progress (gdouble fraction, gpointer data);

/* Call this before touching any pixels. */
void furlong_start_gegl (GimpRunMode run_mode);
