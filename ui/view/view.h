/* The view as a widget. state.h says what it is made of. */
#pragma once

#include "ui/view/compute.h"

FurlongView *furlong_view_new (const FurlongViewSource *source);

/* Lets the user click, drag and delete the config's `points`. */
void furlong_view_add_points (FurlongView *view, const FurlongPointRules *rules);

/* Replaces the points, in a way that the view's Undo takes back. */
void furlong_view_set_points (FurlongView *view, const GArray *points);
void furlong_view_clear_points (FurlongView *view);

/* Zooms in until the digits show: on the first point, or else on the middle. */
void furlong_view_show_digits (FurlongView *view);

/* Takes the result and its task out of the view if it is finished and at full size. Else NULL. */
FurlongResult *furlong_view_take_result (FurlongView *view, FurlongTask **task);

/* Takes back the last change of the points or marks. */
void furlong_view_undo (FurlongView *view);
