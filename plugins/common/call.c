#include "common/call.h"

#include "support/parallel.h"
#include "task/compare.h"

void
furlong_start_gegl (GimpRunMode run_mode)
{
  g_autofree gchar *path = g_strdup (g_getenv ("GEGL_PATH"));

  /* Loading GEGL's operations takes longer than most jobs, and only GIMP's widgets may use any. */
  if (run_mode != GIMP_RUN_INTERACTIVE)
    g_setenv ("GEGL_PATH", G_SEARCHPATH_SEPARATOR_S, TRUE);
  gegl_init (NULL, NULL);
  if (path)
    g_setenv ("GEGL_PATH", path, TRUE);
  else
    g_unsetenv ("GEGL_PATH");
}

void
furlong_report_progress (gdouble fraction, gpointer data G_GNUC_UNUSED)
{
  gimp_progress_update (fraction);
}

GimpValueArray *
furlong_procedure_fail (GimpProcedure *procedure, GError *error)
{
  gboolean callers_fault = g_error_matches (error, FURLONG_ERROR, FURLONG_ERROR_ARGUMENT);

  return gimp_procedure_new_return_values (
      procedure, callers_fault ? GIMP_PDB_CALLING_ERROR : GIMP_PDB_EXECUTION_ERROR, error);
}

FurlongResult *
furlong_call_run (FurlongCall *call, FurlongTask *task, GError **error)
{
  g_autoptr (FurlongResult) result = g_steal_pointer (&call->shown_result);

  if (result && !furlong_tasks_agree (task, call->shown_task))
    g_clear_pointer (&result, furlong_result_free);
  g_clear_pointer (&call->shown_task, furlong_task_free);
  furlong_set_threads (gimp_get_num_processors ());
  task->progress.report = furlong_report_progress;
  task->progress.last_report = g_get_monotonic_time ();
  if (!result)
    result = furlong_task_run (task, error);
  return result && (!task->operation->save || task->operation->save (task, result, error))
             ? g_steal_pointer (&result)
             : NULL;
}
