published += files(
  'fixrun.f', 'fixtrc.f', 'formdb.f', 'gnorm.f', 'keepz.f', 'modrun.f', 'modtrc.f', 'plan.f',
  'strip4.f', 'stripf.f', 'stripi.f', 'strips.f',
)
