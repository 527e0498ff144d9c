/* Settings for drawing lines or areas in one color, and for what makes a map of them. */
#pragma once

#include "task/operation.h"

typedef enum
{
  FURLONG_PLACE_ON_TOP,
  FURLONG_PLACE_OVER_SOURCE,
} FurlongPlacement;

typedef struct
{
  gdouble      line_width;
  FurlongColor color;
  gboolean     convert_to_rgb;
  gboolean     add_relief, add_legend, mark_seeds;
  gint         placement; /* FurlongPlacement */
} FurlongInkSettings;

extern const FurlongArgument furlong_ink_arguments[];

#define FURLONG_INK_NAMES "line-width", "color", "convert-to-rgb"

/* Everything is zero for an operation that has no ink. */
static inline const FurlongInkSettings *
furlong_task_ink (const FurlongTask *task)
{
  static const FurlongInkSettings none = { 0 };
  const FurlongInkSettings       *ink = furlong_task_group (task, furlong_ink_arguments);

  return ink ? ink : &none;
}
