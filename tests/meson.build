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
  'dtocs',
  'effects',
  'fields',
  'finish',
  'grids',
  'lab',
  'lists',
  'maps',
  'papers',
  'previews',
  'published',
  'roughness',
  'route-tasks',
  'routes',
  'simplify',
  'terrain',
  'travel',
]

foreach name : names
  test(name, executable('test-' + name, 'core/test-' + name + '.c',
    c_args: lenient,
    link_with: reference,
    dependencies: core,
  ), protocol: 'tap', timeout: 600)
endforeach

subdir('fuzz')

# The tests of the dialogs run this, since it needs a screen.
if get_option('plugins')
  executable('drive-preview', 'dialogs/drive-preview.c', c_args: lenient, dependencies: ui)
endif
