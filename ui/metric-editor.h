/* The choice of a metric and its settings, as every dialog has it. */
#pragma once

#include "analysis/terrain.h"
#include "operation/shared/metric.h"
#include "ui/form.h"

/* `source` may be NULL. `pixel_size` is what the file says, or zero. */
void furlong_metric_editor_add (FurlongForm *form, GtkWidget *section, const FurlongRaster *source,
                                FurlongPixelSize pixel_size);

/* The settings that few people need. */
void furlong_metric_editor_add_rare (FurlongForm *form, GtkWidget *section);
