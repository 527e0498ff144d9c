gegl = dependency('gegl-0.4', include_type: 'system')

gegldir = get_option('gegldir')
if gegldir == ''
  gegldir = gegl.get_variable('pluginsdir')
endif

filter_sources = []
filter_names = []
foreach filter : ['distance-field', 'outline', 'bevel', 'bleed']
  filter_sources += filter + '.c'
  filter_names += 'furlong_' + filter.underscorify() + '_filter'
endforeach

# All filters share this file. It keeps its first name, so that an upgrade replaces the old one.
shared_module('furlong-distance-field', 'filter.c', 'formats.c', 'input.c', 'module.c',
  'picture.c', 'properties.c', 'report.c', 'survey.c', filter_sources,
  c_args: [strict, '-DFILTER_NAMES=' + ','.join(filter_names), '-DFILTERS=&' + ',&'.join(filter_names)],
  dependencies: [core, gegl, gimp, dependency('gmodule-no-export-2.0', include_type: 'system')],
  gnu_symbol_visibility: 'hidden',
  name_prefix: '',
  install: true,
  install_dir: gegldir,
)
catalog_folders += gegldir / 'furlong-distance-field-locale'
