      SUBROUTINE DSOLVE(N, A, Q, LO, UP, WARM, TOL, MAXIT, X, Y, RESID,
     $                  ITER, WORK, IWORK, STAGE)
      INTEGER N, WARM, MAXIT, ITER, IWORK(*), STAGE
      DOUBLE PRECISION A(N,*), Q(*), LO(*), UP(*), TOL, X(*), Y(*),
     $                 RESID, WORK(*)
C
C     DSOLVE is the fast path of the default solver on a dense problem,
C     and the easy driver over NEWTON and LEMKE.
C
C     On entry
C        N      the order of the problem, from 1 to 46000.
C        A      the transpose of M.
C        Q      the vector Q.  A number in A or Q that is not finite
C               fails the check.
C        LO, UP the bounds on X, which may be infinite.
C        WARM   1 to start from X, 0 to start from nothing.
C        TOL    the relative tolerance; see DCHECK.
C        MAXIT  the most pivots and steps to take.
C        WORK   workspace of length N*N + 26*N + 120.
C        IWORK  workspace of length 4*N + 1.
C
C     On return
C        X, Y   the last point, within its bounds, and M*X + Q.
C        RESID  its residual.
C        ITER   the pivots and steps taken.
C        STAGE  1 or 2 if X, from LEMKE or NEWTON, passed DCHECK; else
C               0.
C
      INTEGER INFO
      DOUBLE PRECISION TOLS(4)
      EXTERNAL DCHECK, DTRY, SETTOL
C
      CALL SETTOL(TOL, 0.0D0, TOLS)
      CALL DTRY(N, A, Q, LO, UP, WARM, TOLS, MAXIT, X, Y, RESID, ITER,
     $          WORK, IWORK, STAGE)
      IF (STAGE .GT. 2) STAGE = STAGE - 2
      IF (STAGE .EQ. 0) CALL DCHECK(N, A, Q, LO, UP, X, TOL, Y, WORK,
     $                              RESID, IWORK, INFO)
      RETURN
      END
