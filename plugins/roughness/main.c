/* plug-in-furlong-roughness */
#include "common/plug-in.h"
#include "common/sections.h"
#include "operation/roughness.h"

static void
fill_dialog (FurlongDialog *dialog)
{
  FurlongForm *form = dialog->form;

  furlong_form_add (form, furlong_form_add_section (form, _ ("Seeds")), "spacing", NULL);
  furlong_dialog_add_metric (dialog);
  furlong_dialog_end_result (dialog, furlong_dialog_add_result (dialog));
  furlong_dialog_add_more (dialog);
}

static const FurlongSpec spec = {
  .name = "plug-in-furlong-roughness",
  .menu_label = N_ ("Surface Rou_ghness…"),
  .is_for_research = TRUE,
  .operation = &furlong_roughness_operation,
  .fill_dialog = fill_dialog,
};

FURLONG_MAIN (&spec)
