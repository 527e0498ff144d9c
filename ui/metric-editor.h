/* The choice of a metric and its settings, as every dialog has it. */
#pragma once

#include "operation/shared/metric.h"
#include "ui/form.h"

void furlong_metric_editor_add (FurlongForm *form, GtkWidget *section);

/* Adds the settings that few people need. */
void furlong_metric_editor_add_rare (FurlongForm *form, GtkWidget *section);
