"""Furlong's procedures as GIMP has registered them, in plain data. Run, it records them."""
import json

from gi.repository import Gimp, GObject

import furlong

RECORD = furlong.TOP / "tests" / "interface.json"


def _describe(config, spec):
    """Type, and where they apply: default, choices and range."""
    facts = {"type": spec.value_type.name}
    if config is None:
        return facts
    default = config.get_property(spec.name) if spec.value_type.fundamental in (
        GObject.TYPE_BOOLEAN, GObject.TYPE_INT, GObject.TYPE_DOUBLE, GObject.TYPE_STRING) else None
    # GIMP reads an empty default back from its cache of plug-ins as none.
    if default not in (None, ""):
        facts["default"] = default
    if spec.__gtype__.name == "GimpParamChoice":
        facts["choices"] = Gimp.param_spec_choice_get_choice(spec).list_nicks()
    if spec.value_type in (GObject.TYPE_INT, GObject.TYPE_DOUBLE):
        facts["range"] = [spec.minimum, spec.maximum]
    return facts


def registered():
    """By procedure: its arguments and its return values, each by name and in order."""
    found = {}
    for name in sorted(Gimp.get_pdb().query_procedures("^(plug-in|file)-furlong-", *[""] * 7)):
        procedure = Gimp.get_pdb().lookup_procedure(name)
        config = procedure.create_config()
        found[name] = {
            "arguments": {spec.name: _describe(config, spec) for spec in procedure.get_arguments()},
            "returns": {spec.name: _describe(None, spec) for spec in procedure.get_return_values()}}
    return found


def _layout(value, depth=0):
    """JSON with one argument on each line."""
    if depth == 3 or not value:
        return json.dumps(value)
    lines = (f'{"  " * (depth + 1)}"{key}": {_layout(item, depth + 1)}'
             for key, item in value.items())
    return "{\n" + ",\n".join(lines) + "\n" + "  " * depth + "}"


if __name__ == "__main__":
    RECORD.write_text(_layout(registered()) + "\n")
