<?xml version="1.0" encoding="UTF-8"?>
<component type="addon">
  <id>org.gimp.GIMP.Plugin.Furlong</id>
  <extends>org.gimp.GIMP</extends>
  <name>Furlong</name>
  <summary>Distance maps, Voronoi tessellations and shortest routes</summary>
  <description>
    <p>
      Furlong measures distance in pictures: in a straight line, in steps, around obstacles or over
      terrain. It draws distance maps, distance-field textures, mosaics and routes, and colors line
      art. Each plug-in has a dialog with a preview, under Filters ▸ Distance, and can be scripted.
    </p>
  </description>
  <metadata_license>CC0-1.0</metadata_license>
  <project_license>GPL-3.0-or-later</project_license>
  <releases>
    <release version="1.2.0" date="2026-12-24"/>
    <release version="1.1.0" date="2026-12-23"/>
    <release version="1.0.0" date="2026-12-21"/>
  </releases>
</component>
