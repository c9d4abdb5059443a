modern += files(
  'bands.f', 'blocks.f', 'brenan.f', 'dbatch.f', 'dfast.f', 'groups.f', 'narrow.f', 'propag.f', 'ruiz.f',
  'strong.f', 'symmet.f', 'traits.f',
)
