/* Describes a procedure, and one run of it. */
#pragma once

#include <libgimp/gimp.h>

#include "task/operation.h"

typedef struct FurlongSpec   FurlongSpec;
typedef struct FurlongDialog FurlongDialog;

typedef struct
{
  const FurlongSpec   *spec;
  GimpProcedure       *procedure;
  GimpProcedureConfig *config;
  GimpRunMode          run_mode;
  GimpImage           *image;
  GimpDrawable        *drawable;   /* The selection, if the operation works on that. */
  GHashTable          *rasters;    /* By drawable: a dialog asks for the pixels at every change. */
  gboolean             is_revisit; /* The procedure last ran on this same image. */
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

  gboolean keeps_drawable_selected; /* Otherwise the new layer is selected after a dialog. */

  /* Completes a task that has its settings and pixels. */
  void (*prepare) (const FurlongCall *call, FurlongTask *task);

  /* Chooses what the dialog starts with on an elevation file. `is_first` says that the last
   * settings were not made on one.
   */
  void (*start_a_map) (const FurlongCall *call, const FurlongRaster *map, gboolean is_first);

  void (*fill_dialog) (FurlongDialog *dialog);
};

/* Runs a task with GIMP's threads and progress bar, and writes the files that it asks for. */
FurlongResult *furlong_call_run (FurlongTask *task, GError **error);

/* Makes the return values for an error, which this takes. */
GimpValueArray *furlong_procedure_fail (GimpProcedure *procedure, GError *error);

/* A FurlongReportFunc that moves GIMP's progress bar. */
void furlong_report_progress (gdouble fraction, gpointer data);

/* Call this before touching any pixels. */
void furlong_start_gegl (GimpRunMode run_mode);
