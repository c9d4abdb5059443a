      SUBROUTINE DCHECK(N, A, Q, LO, UP, X, TOL, Y, S, RESID, IWORK,
     $                  INFO)
      INTEGER N, IWORK(*), INFO
      DOUBLE PRECISION A(N,*), Q(*), LO(*), UP(*), X(*), TOL, Y(*),
     $                 S(*), RESID
C
C     DCHECK decides whether X solves a dense problem.  See JUDGE and
C     GROUND for the test.
C
C     On entry
C        N      the order of the problem.
C        A      the transpose of M, so that a row of M is contiguous.
C        Q, LO, UP, X, TOL  as for JUDGE.
C        IWORK  workspace of length 2*N + 1.
C
C     On return
C        Y      M*X + Q.
C        S      ABS(M)*ABS(X) + ABS(Q).
C        RESID  as for JUDGE.
C        INFO   0 accepted, 1 RESID is above TOL, 2 X hides Q.
C
      INTEGER I, PASS
      LOGICAL LOST
      DOUBLE PRECISION TAU
      EXTERNAL ANCHOR, GROUND, JUDGE, ROWSUM
C
      DO 5 I = 1, N
         IWORK(I) = I
    5 CONTINUE
      CALL ROWSUM(N, A, Q, X, N, IWORK, Y, S)
      CALL JUDGE(N, Q, LO, UP, X, Y, S, TOL, RESID, TAU, INFO)
      IF (INFO .NE. 2) RETURN
      DO 10 I = 1, N
         IWORK(I) = I - 1
   10 CONTINUE
      CALL ANCHOR(N, LO, UP, X, IWORK(N+1))
      LOST = .FALSE.
      DO 30 PASS = 1, 2
         DO 20 I = 1, N
            IF (ABS(Y(I)) .LT. TAU*S(I)) CALL GROUND(PASS, N, N, IWORK,
     $         A(1,I), Q(I), TAU*S(I), X, IWORK(N+1), LOST)
   20    CONTINUE
   30 CONTINUE
      IF (.NOT. LOST) INFO = 0
      RETURN
      END
