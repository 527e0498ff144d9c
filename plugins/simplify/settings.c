#include "settings.h"

#include "operation/simplify.h"

static gboolean
has_no_budget (const FurlongTask *task)
{
  return ((const FurlongSimplifyTask *) task)->choice.point_budget == 0;
}

void
furlong_dialog_add_control_points (FurlongDialog *dialog)
{
  FurlongForm *form = dialog->form;
  GtkWidget   *section = furlong_form_add_section (form, _ ("Control points"));

  furlong_form_add (form, section, "point-budget", NULL);
  /* With the focus, the empty field would hide the words that explain it. */
  form->first_control = NULL;
  furlong_form_add (form, section, "epsilon", has_no_budget);
  furlong_form_add (form, section, "use-gradient", NULL);
  furlong_form_add (form, section, "refine", NULL);
  furlong_form_add (form, section, "compact", NULL);
}
