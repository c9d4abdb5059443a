modern += files(
  'closed.f', 'dcheck.f', 'eval.f', 'judge.f', 'link.f', 'root.f', 'rowsum.f', 'runoff.f', 'settol.f',
  'span.f',
)
# Compensated sums, which fused or reordered operations would undo.
exact += files('accum.f')
