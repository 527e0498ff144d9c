#include "support/quantity.h"

#include <math.h>
#include <string.h>

#define MINUTE 60
#define HOUR   3600

/* clang-format off */
static const struct
{
  FurlongQuantity quantity;
  gdouble         size;
  const gchar    *names; /* Each between spaces, in the languages of the catalogs */
} units[] = {
  { FURLONG_BARE_NUMBER, 1,         " % " },
  { FURLONG_IN_PIXELS,   1,         " px pixel pixels píxeles " },
  { FURLONG_IN_METERS,   1,         " m meter meters metre metres mètres metros " },
  { FURLONG_IN_METERS,   0.01,      " cm " },
  { FURLONG_IN_METERS,   1000,      " km " },
  { FURLONG_IN_METERS,   0.3048,    " ft foot feet " },
  { FURLONG_IN_METERS,   1609.344,  " mi mile miles " },
  { FURLONG_IN_SECONDS,  1,         " s sec second seconds sek sekunden secondes segundos " },
  { FURLONG_IN_SECONDS,  MINUTE,    " m min mins minute minutes minuten minutos " },
  { FURLONG_IN_SECONDS,  HOUR,      " : h hr hrs hour hours std stunde stunden heure heures "
                                    "hora horas " },
  { FURLONG_IN_SECONDS,  24 * HOUR, " d day days tag tage jour jours día días " },
};
/* clang-format on */

gchar *
furlong_quantity_format (FurlongQuantity quantity, gdouble value)
{
  static const gchar *const symbols[] = { "", " px", " m", " s" };

  if (quantity == FURLONG_IN_METERS && fabs (value) >= 10000 && fmod (value, 100) == 0)
    return g_strdup_printf ("%.10g km", value / 1000);
  if (quantity != FURLONG_IN_SECONDS || value < MINUTE || fmod (value, MINUTE) != 0)
    return g_strdup_printf ("%.10g%s", value, symbols[quantity]);
  if (value < HOUR)
    return g_strdup_printf ("%.0f min", value / MINUTE);
  if (fmod (value, HOUR) == 0)
    return g_strdup_printf ("%.10g h", value / HOUR);
  return g_strdup_printf ("%.0f h %.0f min", floor (value / HOUR), fmod (value, HOUR) / MINUTE);
}

/* Returns 0 for a word that is no unit of this quantity. */
static gdouble
find_unit (FurlongQuantity quantity, const gchar *word, gsize length)
{
  g_autofree gchar *name = g_strdup_printf (" %.*s ", (gint) length, word);

  for (gsize i = 0; i < G_N_ELEMENTS (units); i++)
    if (units[i].quantity == quantity && strstr (units[i].names, name))
      return units[i].size;
  return 0;
}

/* Only a time has several terms, in falling units. After hours, a bare number is minutes. */
gboolean
furlong_quantity_parse (FurlongQuantity quantity, const gchar *text, gdouble *value)
{
  g_autofree gchar   *plain = g_utf8_normalize (text, -1, G_NORMALIZE_NFKC);
  g_autoptr (GString) typed = g_string_new (plain);

  g_string_replace (g_string_ascii_down (typed), "−", "-", 1);

  gchar  *next = g_strstrip (g_strdelimit (typed->str, ",", '.'));
  gdouble sum = 0, last_unit = INFINITY;

  while (*next)
    {
      gchar  *word = NULL;
      gdouble number = g_ascii_strtod (next, &word);

      if (word == next || isnan (number)
          || (isfinite (last_unit) && (quantity != FURLONG_IN_SECONDS || number < 0)))
        return FALSE;
      word += strspn (word, " ");

      gsize   length = strcspn (word, " .0123456789");
      gdouble unit = length > 0          ? find_unit (quantity, word, length)
                     : last_unit == HOUR ? MINUTE
                                         : 1;

      if (unit == 0 || unit >= last_unit)
        return FALSE;
      sum += number * unit;
      last_unit = unit;
      next = word + length + (length > 0 && word[length] == '.');
      next += strspn (next, " ");
    }
  *value = sum;
  return isfinite (last_unit);
}
