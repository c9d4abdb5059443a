      SUBROUTINE DCHECK(N, A, Q, LO, UP, X, TOL, Y, S, RESID, IWORK,
     $                  INFO)
      INTEGER N, IWORK(*), INFO
      DOUBLE PRECISION A(N,*), Q(*), LO(*), UP(*), X(*), TOL, Y(*),
     $                 S(*), RESID
C
C     DCHECK decides whether X is a backward stable solution of a dense
C     problem: its residual is at most 1.0D-4*TOL, and its violations
C     are at most TOL relative to Q.  See JUDGE.  Each row is judged on
C     its own scale, with no floor.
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
C               2  it cannot tell.  X may yet be within TOL of a
C                  solution, but it takes a factorisation to show that.
C                  DSOLVE, started from X, polishes such a point.
C
      INTEGER WHOLE(1)
      DOUBLE PRECISION FOUND(2), TOLS(4)
      EXTERNAL EVAL, JUDGE, SETTOL
C
      WHOLE(1) = -1
      CALL SETTOL(TOL, 0.0D0, TOLS)
      CALL EVAL(N, WHOLE, WHOLE, A, Q, X, Y, S, IWORK)
      CALL JUDGE(N, WHOLE, WHOLE, A, Q, LO, UP, X, Y, S, TOLS,
     $           TOLS(2), 0, FOUND, IWORK, INFO)
      RESID = FOUND(1)
      IF (INFO .NE. 0) INFO = 2
      IF (RESID .GT. TOL .OR. RESID .GE. 1.0D0) INFO = 1
      RETURN
      END
