modern += files(
  'accept.f', 'admit.f', 'astray.f', 'border.f', 'chodel.f', 'corner.f', 'dnewt.f', 'dsolve.f', 'dtry.f',
  'gather.f', 'guess.f', 'lawson.f', 'listed.f', 'newton.f', 'panels.f', 'pick.f', 'pivoty.f',
  'proxim.f', 'signs.f', 'spick.f', 'steer.f', 'substi.f', 'survey.f', 'tile.f',
)
