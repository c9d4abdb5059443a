      SUBROUTINE FIXRUN(A, LDA, N, Q, ACCEL, TOL, MAXIT, QUOTA, ITER,
     $                  X, Y, WORK, IWORK, INFO)
      INTEGER LDA, N, ACCEL, MAXIT, QUOTA, ITER, IWORK(*), INFO
      DOUBLE PRECISION A(LDA,*), Q(*), TOL, X(*), Y(*), WORK(*)
C
C     FIXRUN is FIXPT or AITKEN, to the same bits, but it can pause:
C     call it again, with nothing changed, for as long as INFO is 1.
C
C     On entry
C        A, LDA, N, Q, TOL, MAXIT, WORK, IWORK  as for FIXPT.
C        ACCEL  0 for fixed point iteration, 1 to add Aitken's step.
C        QUOTA  pause after about this many multiplications; 0, never.
C        ITER   0, to start.
C
C     On return
C        ITER, X, Y  as for FIXPT.
C        INFO   as for FIXPT, or 1 for a pause.
C
      DOUBLE PRECISION NONE(1)
      EXTERNAL FIXTRC
C
      CALL FIXTRC(A, LDA, N, Q, ACCEL, TOL, MAXIT, QUOTA, ITER, X, Y,
     $            WORK, IWORK, 0, NONE, INFO)
      RETURN
      END
