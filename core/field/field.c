#include "field/field.h"

void
furlong_field_free (FurlongField *field)
{
  if (!field)
    return;
  g_free (field->distance);
  g_free (field->nearest);
  g_free (field->steps);
  g_free (field);
}
