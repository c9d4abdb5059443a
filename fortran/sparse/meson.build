modern += files(
  'apply.f', 'backwd.f', 'combin.f', 'conjug.f', 'covers.f', 'enlist.f', 'etree.f', 'forwrd.f',
  'galerk.f', 'graph.f', 'ldu.f', 'mindeg.f', 'modify.f', 'moment.f', 'msplit.f', 'pairup.f',
  'pgrad.f', 'prolng.f', 'prune.f', 'psor.f', 'recips.f', 'restri.f', 'smooth.f', 'spread.f',
  'slice.f', 'symbol.f', 'tiled.f', 'twins.f', 'unlist.f',
)
