#include "ui/form.h"

#include "ui/controls.h"

#define FORM_WIDTH 400

/* What a control keeps. */
#define ARGUMENT "furlong-argument"
#define REFUSED  "furlong-refused"

typedef struct
{
  GtkWidget        *widget;
  FurlongShowFunc  *show, *in_use;
  gboolean          was_in_use;
  FurlongWatchFunc *func;
  gpointer          data;
} Watch;

typedef struct
{
  const gchar      *property;
  FurlongOfferFunc *offers;
} Restriction;

static void
free_form (gpointer data)
{
  FurlongForm *form = data;

  g_object_unref (form->labels);
  g_array_unref (form->watches);
  g_array_unref (form->restrictions);
  g_hash_table_unref (form->refused);
  g_free (form);
}

/* Makes rows as low as those of GIMP's tool options, so that most forms need no scrolling. */
static void
make_compact (GtkWidget *widget)
{
  g_autoptr (GtkCssProvider) style = gtk_css_provider_new ();

  gtk_css_provider_load_from_data (
      style,
      ".furlong-form entry, .furlong-form button, .furlong-form scale "
      "{ min-height: 20px; padding-top: 2px; padding-bottom: 2px; }"
      ".furlong-form button.furlong-swatch { padding: 2px 3px; min-width: 0; }",
      -1, NULL);
  gtk_style_context_add_provider_for_screen (
      gtk_widget_get_screen (widget), GTK_STYLE_PROVIDER (style), GTK_STYLE_PROVIDER_PRIORITY_USER);
  gtk_style_context_add_class (gtk_widget_get_style_context (widget), "furlong-form");
}

FurlongForm *
furlong_form_new (GObject *config, const FurlongOperation *operation)
{
  FurlongForm *form = g_new0 (FurlongForm, 1);

  form->widget = gtk_box_new (GTK_ORIENTATION_VERTICAL, 10);
  form->config = config;
  form->operation = operation;
  form->labels = gtk_size_group_new (GTK_SIZE_GROUP_HORIZONTAL);
  form->watches = g_array_new (FALSE, FALSE, sizeof (Watch));
  form->restrictions = g_array_new (FALSE, FALSE, sizeof (Restriction));
  form->refused = g_hash_table_new_full (g_str_hash, g_str_equal, g_free, NULL);
  gtk_widget_set_size_request (form->widget, FORM_WIDTH, -1);
  gtk_widget_set_margin_end (form->widget, 4);
  make_compact (form->widget);
  g_object_set_data_full (G_OBJECT (form->widget), "furlong-form", form, free_form);
  return form;
}

static GParamSpec *
find_property (const FurlongForm *form, const gchar *property)
{
  return g_object_class_find_property (G_OBJECT_GET_CLASS (form->config), property);
}

gboolean
furlong_form_has (const FurlongForm *form, const gchar *property)
{
  return find_property (form, property) != NULL;
}

static GtkWidget *
add_rows_box (GtkWidget *container)
{
  GtkWidget *box = gtk_box_new (GTK_ORIENTATION_VERTICAL, 4);

  gtk_container_add (GTK_CONTAINER (container), box);
  return box;
}

GtkWidget *
furlong_form_add_section (FurlongForm *form, const gchar *title)
{
  GtkWidget *frame = gimp_frame_new (title);

  gtk_container_add (GTK_CONTAINER (form->widget), frame);
  return add_rows_box (frame);
}

GtkWidget *
furlong_form_add_fold (FurlongForm *form, GtkWidget *parent, const gchar *title,
                       FurlongShowFunc *in_use, FurlongShowFunc *show)
{
  GtkWidget *expander = gtk_expander_new (title);
  GtkWidget *box = add_rows_box (expander);
  Watch      watch = { .widget = expander, .show = show, .in_use = in_use };

  if (parent == form->widget)
    {
      gimp_label_set_attributes (
          GTK_LABEL (gtk_expander_get_label_widget (GTK_EXPANDER (expander))), PANGO_ATTR_WEIGHT,
          PANGO_WEIGHT_BOLD, -1);
      gtk_widget_set_margin_start (box, 18); /* As far in as a section's rows. */
    }
  /* GTK lets the Tab key into a closed expander. */
  g_object_bind_property (expander, "expanded", box, "sensitive", G_BINDING_SYNC_CREATE);
  gtk_widget_set_margin_top (box, 4);
  gtk_container_add (GTK_CONTAINER (parent), expander);
  g_array_append_val (form->watches, watch);
  return box;
}

/* Scrolling the form must not change the setting that happens to pass under the pointer. */
static gboolean
scroll_the_form (GtkWidget *control, GdkEvent *event, gpointer data G_GNUC_UNUSED)
{
  GtkWidget *scroller = gtk_widget_get_ancestor (control, GTK_TYPE_SCROLLED_WINDOW);

  if (!scroller || gtk_widget_has_focus (control))
    return GDK_EVENT_PROPAGATE;
  gtk_widget_event (scroller, event);
  return GDK_EVENT_STOP;
}

void
furlong_form_add_widget (FurlongForm *form, GtkWidget *section, const gchar *label,
                         GtkWidget *widget, FurlongShowFunc *show)
{
  GtkWidget *row = gtk_box_new (GTK_ORIENTATION_HORIZONTAL, 8);
  Watch      watch = { .widget = row, .show = show };

  if (label)
    {
      GtkWidget        *caption = gtk_label_new_with_mnemonic (label);
      g_autofree gchar *tooltip = gtk_widget_get_tooltip_text (widget);

      gtk_label_set_xalign (GTK_LABEL (caption), 0);
      gtk_label_set_mnemonic_widget (GTK_LABEL (caption), widget);
      gtk_widget_set_tooltip_text (caption, tooltip);
      gtk_size_group_add_widget (form->labels, caption);
      gtk_container_add (GTK_CONTAINER (row), caption);
    }
  if (GTK_IS_COMBO_BOX (widget))
    furlong_combo_shrink (GTK_COMBO_BOX (widget));
  if (GTK_IS_COMBO_BOX (widget) || GTK_IS_SPIN_BUTTON (widget))
    g_signal_connect (widget, "scroll-event", G_CALLBACK (scroll_the_form), NULL);
  if (!form->first_control && label)
    form->first_control = widget;
  gtk_box_pack_start (GTK_BOX (row), widget, TRUE, TRUE, 0);
  gtk_container_add (GTK_CONTAINER (section), row);
  g_array_append_val (form->watches, watch);
}

void
furlong_form_add_control (FurlongForm *form, GtkWidget *section, const gchar *property,
                          GtkWidget *control, FurlongShowFunc *show)
{
  GParamSpec *spec = find_property (form, property);

  gtk_widget_set_tooltip_text (control, g_param_spec_get_blurb (spec));
  furlong_form_add_widget (form, section,
                           GTK_IS_CHECK_BUTTON (control) ? NULL : g_param_spec_get_nick (spec),
                           control, show);
}

static void
show_unit (const FurlongTask *task G_GNUC_UNUSED, GtkWidget *spin, gpointer form)
{
  const FurlongArgument *argument = g_object_get_data (G_OBJECT (spin), ARGUMENT);

  furlong_number_set_quantity (GTK_SPIN_BUTTON (spin),
                               ((const FurlongForm *) form)->units[argument->unit],
                               argument->unit == FURLONG_UNIT_DISTANCE);
}

static gboolean
is_offered (const gchar *nick, gpointer combo)
{
  const FurlongArgument *argument = g_object_get_data (combo, ARGUMENT);
  g_autofree gchar      *key = g_strjoin (" ", argument->name, nick, NULL);

  return !g_hash_table_contains (g_object_get_data (combo, REFUSED), key);
}

static GtkWidget *
make_control (FurlongForm *form, const FurlongArgument *argument)
{
  GtkWidget *control = furlong_control_new (form->config, argument);

  g_object_set_data (G_OBJECT (control), ARGUMENT, (gpointer) argument);
  if (argument->unit != FURLONG_UNIT_NONE)
    furlong_form_watch (form, show_unit, control, form);
  if (GIMP_IS_STRING_COMBO_BOX (control))
    {
      g_object_set_data_full (G_OBJECT (control), REFUSED, g_hash_table_ref (form->refused),
                              (GDestroyNotify) g_hash_table_unref);
      gimp_string_combo_box_set_sensitivity (GIMP_STRING_COMBO_BOX (control), is_offered, control,
                                             NULL);
    }
  return control;
}

void
furlong_form_restrict (FurlongForm *form, const gchar *property, FurlongOfferFunc *offers)
{
  g_array_append_vals (form->restrictions, &(Restriction) { property, offers }, 1);
}

static void
list_refused (FurlongForm *form, const FurlongTask *task)
{
  g_hash_table_remove_all (form->refused);
  for (guint i = 0; i < form->restrictions->len; i++)
    {
      Restriction               rule = g_array_index (form->restrictions, Restriction, i);
      g_autofree FurlongChoice *choices = furlong_operation_choices (
          form->operation, furlong_operation_find (form->operation, rule.property).argument);

      for (const FurlongChoice *choice = choices; choice->nick; choice++)
        if (!rule.offers (task, choice->id))
          g_hash_table_add (form->refused, g_strjoin (" ", rule.property, choice->nick, NULL));
    }
}

void
furlong_form_add (FurlongForm *form, GtkWidget *section, const gchar *property,
                  FurlongShowFunc *show)
{
  const FurlongArgument *argument = furlong_operation_find (form->operation, property).argument;

  if (!argument)
    g_critical ("%s has no argument named %s", form->operation->title, property);
  else if (furlong_form_has (form, property))
    furlong_form_add_control (form, section, property, make_control (form, argument), show);
}

void
furlong_form_watch (FurlongForm *form, FurlongWatchFunc *func, GtkWidget *widget, gpointer data)
{
  Watch watch = { .widget = widget, .func = func, .data = data };

  g_array_append_val (form->watches, watch);
}

void
furlong_form_update (FurlongForm *form, const FurlongTask *task)
{
  list_refused (form, task);
  for (guint i = 0; i < form->watches->len; i++)
    {
      Watch   *watch = &g_array_index (form->watches, Watch, i);
      gboolean in_use = watch->in_use && watch->in_use (task);

      if (watch->show)
        gtk_widget_set_visible (watch->widget, watch->show (task));
      if (in_use && !watch->was_in_use)
        gtk_expander_set_expanded (GTK_EXPANDER (watch->widget), TRUE);
      watch->was_in_use = in_use;
      if (watch->func)
        watch->func (task, watch->widget, watch->data);
    }
}

void
furlong_form_focus (FurlongForm *form)
{
  if (form->first_control)
    gtk_widget_mnemonic_activate (form->first_control, TRUE);
}

GtkWidget *
furlong_note_new (const gchar *text)
{
  return g_object_new (GTK_TYPE_LABEL, "label", text, "xalign", 0.0, "wrap", TRUE, "wrap-mode",
                       PANGO_WRAP_WORD_CHAR, "width-chars", 24, "max-width-chars", 24, NULL);
}

GtkWidget *
furlong_hint_new (const gchar *text)
{
  GtkWidget *hint = furlong_note_new (text);

  gtk_widget_set_opacity (hint, 0.75);
  return hint;
}

static GtkWidget *
make_tool (GType type, const gchar *icon, const gchar *tooltip)
{
  GtkWidget *button =
      g_object_new (type, "relief", GTK_RELIEF_NONE, "tooltip-text", tooltip, "image",
                    gtk_image_new_from_icon_name (icon, GTK_ICON_SIZE_BUTTON), NULL);

  atk_object_set_name (gtk_widget_get_accessible (button), tooltip);
  return button;
}

GtkWidget *
furlong_tool_button_new (const gchar *icon, const gchar *tooltip, GCallback clicked, gpointer data)
{
  GtkWidget *button = make_tool (GTK_TYPE_BUTTON, icon, tooltip);

  g_signal_connect_swapped (button, "clicked", clicked, data);
  return button;
}

GtkWidget *
furlong_tool_toggle_new (const gchar *icon, const gchar *tooltip)
{
  return make_tool (GTK_TYPE_TOGGLE_BUTTON, icon, tooltip);
}
