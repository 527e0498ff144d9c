#include "effect/light.h"

#include <math.h>

FurlongLight *
furlong_light_new (const FurlongCanvas *canvas)
{
  FurlongLight *light = g_new (FurlongLight, 1);

  light->is_linear = canvas->is_linear;
  for (gint i = 0; i <= FURLONG_LIGHT_STEPS; i++)
    {
      gdouble value = (gdouble) i / FURLONG_LIGHT_STEPS;

      light->to_light[i] = furlong_to_linear (value);
      light->from_root[i] = furlong_from_linear (value * value);
    }
  return light;
}

static inline gdouble
look_up (const gdouble *table, gdouble value)
{
  gdouble place = value * FURLONG_LIGHT_STEPS;
  gint    below = MIN ((gint) place, FURLONG_LIGHT_STEPS - 1);

  return table[below] + (place - below) * (table[below + 1] - table[below]);
}

static inline gdouble
to_light (const FurlongLight *light, gdouble value)
{
  return value >= 0 && value <= 1 ? look_up (light->to_light, value) : furlong_to_linear (value);
}

static inline gdouble
from_light (const FurlongLight *light, gdouble value)
{
  return value >= 0 && value <= 1 ? look_up (light->from_root, sqrt (value))
                                  : furlong_from_linear (value);
}

void
furlong_light_mix (const FurlongLight *light, gdouble *const channels[4], gint x,
                   const FurlongColor *color, gdouble share)
{
  for (gint channel = 0; channel < 3 && share > 0; channel++)
    {
      gdouble *value = &channels[channel][x], goal = color->channels[channel];

      if (share >= 1 || *value == goal)
        *value = goal;
      else if (light->is_linear)
        *value += share * (goal - *value);
      else
        *value = from_light (light, (1 - share) * to_light (light, *value)
                                        + share * to_light (light, goal));
    }
}
