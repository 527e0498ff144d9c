/* The costs of the metric `slope-table` as a curve that can be dragged, with published ones to
 * start from. */
#pragma once

#include "ui/form.h"

void furlong_slope_curve_add (FurlongForm *form, GtkWidget *section);
