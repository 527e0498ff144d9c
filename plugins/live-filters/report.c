#include "report.h"

#include "support/error.h"

static const struct
{
  const gchar *name, *heading;
} reports[] = {
  [FURLONG_REPORT_ERROR] = { "error", N_ ("The layer is unchanged") },
  [FURLONG_REPORT_HINT] = { "hint", N_ ("The layer is opaque") },
};

void
furlong_reports_install (GObjectClass *class, guint first_id)
{
  for (FurlongReport kind = 0; kind < FURLONG_N_REPORTS; kind++)
    {
      GParamSpec *spec = g_param_spec_string (reports[kind].name, _ (reports[kind].heading), NULL,
                                              "", G_PARAM_READWRITE | G_PARAM_CONSTRUCT);

      gegl_param_spec_set_property_key (spec, "error", "true");
      g_object_class_install_property (class, first_id + kind, spec);
    }
}

typedef struct
{
  GWeakRef      operation;
  FurlongReport kind;
  GValue       *value;
  gchar        *text;
} Message;

static gboolean
deliver (gpointer data)
{
  g_autofree Message *message = data;
  g_autofree gchar   *text = message->text;
  g_autoptr (GObject) operation = g_weak_ref_get (&message->operation);
  GeglNode           *node = operation ? GEGL_OPERATION (operation)->node : NULL;

  g_weak_ref_clear (&message->operation);
  if (!node || (text && g_strcmp0 (text, g_value_get_string (message->value)) == 0))
    return G_SOURCE_REMOVE;
  if (text)
    g_value_set_string (message->value, text);
  /* GIMP listens on the node. A notification on the operation would have everything drawn again. */
  g_object_notify_by_pspec (
      G_OBJECT (node),
      g_object_class_find_property (G_OBJECT_GET_CLASS (operation), reports[message->kind].name));
  return G_SOURCE_REMOVE;
}

void
furlong_report_later (GeglOperation *operation, FurlongReport kind, GValue *value,
                      const gchar *text)
{
  Message *message = g_new (Message, 1);

  *message = (Message) { .kind = kind,
                         .value = value,
                         .text = text ? g_utf8_make_valid (text, -1) : NULL };
  g_weak_ref_init (&message->operation, operation);
  g_idle_add_full (G_PRIORITY_HIGH_IDLE, deliver, message, NULL);
  if (text && *text)
    g_message ("%s", text); /* For scripts, which have no dialog */
}
