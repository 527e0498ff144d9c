/* The numbers behind a result's pixels. */
#pragma once

#include "ui/view/state.h"

/* A zoom at which the digits are easy to read. */
#define FURLONG_DIGITS_ZOOM 45

/* The result's value at a pixel of the image, or NaN if it has none. */
gdouble furlong_view_value_at (const FurlongView *view, FurlongPoint pixel);

/* Writes each pixel's value into it, if there is room. Screen readers get the same rows. */
void furlong_digits_draw (const FurlongView *view, cairo_t *cr);

gboolean furlong_view_shows_digits (const FurlongView *view);
