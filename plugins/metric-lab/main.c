/* plug-in-furlong-metric-lab */
#include "common/plug-in.h"
#include "metric-lab/dialog.h"
#include "operation/lab.h"

static const FurlongSpec spec = {
  .name = "plug-in-furlong-metric-lab",
  .menu_label = N_ ("Metric _Lab…"),
  .is_for_research = TRUE,
  .operation = &furlong_lab_operation,
  .fill_dialog = furlong_lab_fill_dialog,
};

FURLONG_MAIN (&spec)
