# tools/test runs every program here whose name starts with test-.
lenient = cc.get_supported_arguments('-Wno-missing-field-initializers')

# The brute force has one thread, and would take minutes under the thread sanitizer.
reference = static_library('reference', 'core/reference.c',
  c_args: lenient + cc.get_supported_arguments('-fno-sanitize=thread'),
  dependencies: core,
)

names = [
  'any-angle',
  'cells',
  'crowds',
  'dense-fields',
  'dialog-aids',
  'dtocs',
  'effects',
  'fields',
  'finish',
  'flats',
  'grids',
  'lab',
  'lists',
  'maps',
  'papers',
  'parallel',
  'previews',
  'published',
  'records',
  'roughness',
  'route-tasks',
  'routes',
  'shapes',
  'simplify',
  'terrain',
  'travel',
  'volumes',
  'watching',
]

foreach name : names
  test(name, executable('test-' + name, 'core/test-' + name + '.c',
    c_args: lenient,
    link_with: reference,
    dependencies: core,
  ), protocol: 'tap', timeout: 600)
endforeach

subdir('fuzz')

# This has its own copy of the live filters, so that a build for the sanitizers needs no plug-ins.
# The thread sanitizer cannot follow GEGL's own locks.
filter_deps = [dependency('gegl-0.4', required: false, include_type: 'system'),
  dependency('gimp-3.0', required: false, include_type: 'system')]
if filter_deps[0].found() and filter_deps[1].found() and 'thread' not in get_option('b_sanitize')
  filter_test = ['filters/test-filters.c']
  foreach name : ['bevel', 'bleed', 'distance-field', 'filter', 'formats', 'input', 'outline',
    'picture', 'properties', 'report', 'survey']
    filter_test += '../plugins/live-filters/' + name + '.c'
  endforeach
  test('filters', executable('test-filters', filter_test,
    include_directories: '../plugins',
    dependencies: [core, filter_deps],
  ), protocol: 'tap')
endif
