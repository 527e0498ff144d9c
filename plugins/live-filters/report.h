/* What a live filter tells the user. Each report is a property, which GIMP's dialog shows in a box
 * unless it is empty.
 */
#pragma once

#include <gegl-plugin.h>

typedef enum
{
  FURLONG_REPORT_ERROR,
  FURLONG_REPORT_HINT,
  FURLONG_N_REPORTS,
} FurlongReport;

void furlong_reports_install (GObjectClass *class, guint first_id);

/* Puts the text into `value`, the operation's store for that property. With NULL, it announces the
 * present text again. This happens in the main loop, since GIMP answers by changing the graph that
 * is now computing.
 */
void furlong_report_later (GeglOperation *operation, FurlongReport kind, GValue *value,
                           const gchar *text);
