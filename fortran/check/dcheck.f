      SUBROUTINE DCHECK(N, A, Q, LO, UP, X, TOL, Y, S, RESID, IWORK,
     $                  INFO)
      INTEGER N, IWORK(*), INFO
      DOUBLE PRECISION A(N,*), Q(*), LO(*), UP(*), X(*), TOL, Y(*),
     $                 S(*), RESID
C
C     DCHECK decides whether X solves a dense problem, for a Q that
C     differs from the given one by no more than TOL, relatively.
C
C     On entry
C        N      the order of the problem.
C        A      the transpose of M, so that a row of M is contiguous.
C        Q      the vector Q.
C        LO, UP the bounds on X.
C        X      the point.
C        TOL    the relative tolerance.
C        IWORK  workspace of length 2*N + 1.
C
C     On return
C        Y      M*X + Q.
C        S      ABS(M)*ABS(X) + ABS(Q).
C        RESID  the largest violation in a row, relative to its S.
C        INFO   0  X is accepted.
C               1  X is refused: RESID is above TOL.
C               2  it cannot tell.  The terms of M*X are so large that
C                  they hide Q, as they do both at the solution of a
C                  stiff problem and far out along a null vector.
C
      INTEGER WHOLE(1)
      DOUBLE PRECISION FOUND(4), TOLS(3)
      EXTERNAL EVAL, SETTOL, VERDCT
C
      WHOLE(1) = -1
      CALL SETTOL(TOL, 0.0D0, TOLS)
      CALL EVAL(N, WHOLE, WHOLE, A, Q, X, Y, S, IWORK)
      CALL VERDCT(N, WHOLE, WHOLE, A, Q, LO, UP, X, Y, S, TOLS, FOUND,
     $            IWORK, INFO)
      RESID = FOUND(1)
      INFO = MIN(INFO, 2)
      RETURN
      END
