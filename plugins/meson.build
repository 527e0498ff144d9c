common = declare_dependency(
  link_with: static_library('furlong-common',
    'common/call.c',
    'common/config.c',
    'common/convert.c',
    'common/declare.c',
    'common/deliver.c',
    'common/earlier.c',
    'common/first-heights.c',
    'common/first-seeds.c',
    'common/frame.c',
    'common/frames.c',
    'common/group.c',
    'common/input.c',
    'common/items.c',
    'common/keep.c',
    'common/legend.c',
    'common/marks.c',
    'common/origin.c',
    'common/output.c',
    'common/plug-in.c',
    'common/procedure.c',
    'common/recall.c',
    'common/replace.c',
    'common/sections.c',
    'common/seen.c',
    'common/stored.c',
    'common/terrain-tags.c',
    'common/things.c',
    'common/window.c',
    c_args: strict,
    dependencies: ui,
  ),
  include_directories: include_directories('.'),
  dependencies: ui,
)

plugindir = get_option('plugindir')
if plugindir == ''
  plugindir = gimp.get_variable('gimplibdir') / 'plug-ins'
endif

foreach folder : ['distance-map', 'voronoi', 'route', 'roughness', 'shapes', 'metric-lab', 'simplify',
  'color-line-art', 'reshape-selection', 'update', 'ascii-grid']
  subdir(folder) # sets `sources`
  # GIMP loads a plug-in only from a folder of the same name.
  executable('furlong-' + folder, sources, resources,
    c_args: strict,
    dependencies: common,
    win_subsystem: 'windows',
    install: true,
    install_dir: plugindir / 'furlong-' + folder,
  )
  catalog_folders += plugindir / 'furlong-' + folder / 'locale'
endforeach

subdir('live-filters')
