      SUBROUTINE DNEWT(N, A, Q, LO, UP, WARM, TOLS, MAXIT, X, Y, RESID,
     $                 PMIN, ITER, WORK, IWORK, INFO)
      INTEGER N, WARM, MAXIT, ITER, IWORK(*), INFO
      DOUBLE PRECISION A(N,*), Q(*), LO(*), UP(*), TOLS(4), X(*), Y(*),
     $                 RESID, PMIN, WORK(*)
C
C     DNEWT runs NEWTON on a small dense matrix, after a few sweeps that
C     guess the active set.  It does its tasks by PANELS and SUBSTI.
C
C     On entry
C        N, A, Q, LO, UP, WARM, X, WORK, IWORK  as for DSOLVE.
C        TOLS   from SETTOL.
C        MAXIT  the most steps to take.
C
C     On return
C        X      the last point, within its bounds.
C        Y, RESID  M*X + Q and the residual, if INFO is 0.
C        PMIN   the least pivot, relative to its weight, if INFO is 0.
C               It is 1 if a zero on the diagonal makes it meaningless.
C        ITER   the steps taken.
C        INFO   0 if X passed the check, else 1.
C
      INTEGER FACTOR, PIVOT, SOLVE, ACTIVE, FREE, OFFER
      PARAMETER (FACTOR = 1, PIVOT = 2, SOLVE = 3, ACTIVE = 4, FREE = 5,
     $           OFFER = 6)
C     These four have twins in the Python engine, and a test holds them
C     equal.  The first is EPS while the signs are far from settled.
      DOUBLE PRECISION COLD
      PARAMETER (COLD = 1.0D-2)
C     EPS if a warm start proves singular.
      DOUBLE PRECISION HOT
      PARAMETER (HOT = 1.0D-4)
C     A step with a larger error shows that M is not symmetric.
      DOUBLE PRECISION UNSTAB
      PARAMETER (UNSTAB = 1.0D-7)
C     A smaller pivot comes from the proximal term alone.
      DOUBLE PRECISION SINGLR
      PARAMETER (SINGLR = 1.0D-6)
      DOUBLE PRECISION HUGE
      PARAMETER (HUGE = 1.79D308)
      INTEGER I, J, JB, JC, JI, JS, JU, JW, K, STATE(7), TASK
      LOGICAL READY, KKT, SHIFT, SYM
      DOUBLE PRECISION OMEGA, R(9), SUM
      EXTERNAL ACCEPT, GUESS, LISTED, NEWTON, PANELS, ROWSUM, SUBSTI,
     $         SURVEY
C
C     The factors come first, for alignment, then NEWTON's V, and then a
C     shift or a right side.  IWORK holds SIDE, and from JI a list.
      JU = 32*((N + 7)/8)*((N + 15)/8) + 1
      JS = 2*JU - 1
      JW = JS + N
      JC = JW + N
      JB = JC + N
      JI = 2*N + 1
      DO 10 I = 1, N
         IF (WARM .EQ. 0) X(I) = 0.0D0
         X(I) = MIN(UP(I), MAX(LO(I), X(I)))
   10 CONTINUE
      CALL SURVEY(N, A, WORK(JW), OMEGA, SYM)
      KKT = .FALSE.
      DO 15 I = 1, N
         IF (A(I,I) .EQ. 0.0D0) KKT = .TRUE.
   15 CONTINUE
      IF (KKT) SYM = .FALSE.
      READY = WARM .NE. 0
      IF (WARM .EQ. 0 .AND. OMEGA .GT. 0.0D0 .AND. MAXIT .GT. 0)
     $   CALL GUESS(N, A, Q, LO, UP, WORK(JW), OMEGA, X, Y, IWORK,
     $              READY)
      R(1) = COLD
      IF (READY) R(1) = 0.0D0
      R(2) = COLD
      IF (WARM .NE. 0) R(2) = HOT
      R(4) = 0.5D0*TOLS(2)
      R(9) = 0.0D0
      K = 0
      ITER = 0
      TASK = 0
C
   20 CALL NEWTON(N, LO, UP, X, Y, WORK(JS), IWORK, R, STATE, TASK)
      IF (TASK .EQ. FACTOR .OR. TASK .EQ. PIVOT) THEN
         IF (STATE(6) .GT. MAXIT) GO TO 60
C        On a KKT matrix, steps that have stalled seldom recover.
         IF (KKT .AND. STATE(1) .EQ. 1) GO TO 60
         ITER = STATE(6)
         IF (TASK .EQ. PIVOT) SYM = .FALSE.
         R(8) = HUGE
         IF (SYM) R(8) = UNSTAB
         CALL LISTED(N, A, IWORK, K, IWORK(JI))
         SHIFT = .FALSE.
         DO 30 I = 1, N
            IF (X(I) .NE. 0.0D0) SHIFT = .TRUE.
            Y(I) = Q(I)
            WORK(JB+I-1) = R(1)*WORK(JW+I-1)
   30    CONTINUE
         IF (SHIFT) CALL ROWSUM(N, A, Q, X, K, IWORK(JI), Y, WORK(JS))
         CALL PANELS(N, A, K, IWORK(JI), WORK(JW), WORK(JB), SYM, WORK,
     $               WORK(JU), R(3))
      ELSE IF (TASK .EQ. SOLVE) THEN
         DO 40 J = 0, K - 1
            WORK(JB+J) = Y(IWORK(JI+J))
   40    CONTINUE
         CALL SUBSTI(K, WORK, WORK(JU), WORK(JB))
         DO 50 J = 0, K - 1
            Y(IWORK(JI+J)) = WORK(JB+J)
   50    CONTINUE
      ELSE IF (TASK .EQ. ACTIVE) THEN
         CALL ROWSUM(N, A, Q, X, N - K, IWORK(JI+K), Y, WORK(JS))
      ELSE IF (TASK .EQ. FREE) THEN
         CALL ROWSUM(N, A, Q, X, K, IWORK(JI), Y, WORK(JS))
      ELSE IF (TASK .EQ. OFFER) THEN
         CALL ACCEPT(N, A, Q, LO, UP, TOLS, X, Y, WORK(JS), RESID,
     $               IWORK(JI), INFO)
         IF (INFO .EQ. 0) THEN
            PMIN = R(3)
            IF (KKT) PMIN = 1.0D0
            IF (R(3) .GT. SINGLR) RETURN
C           On a singular matrix, violations that add up to more than
C           the rounding of Q may be those of an infeasible problem.
            SUM = 0.0D0
            DO 55 I = 1, N
               SUM = SUM - TOLS(4)*ABS(Q(I)) - TOLS(2)
               IF (ABS(Y(I)) .LE. TOLS(4)*WORK(JS+I-1))
     $            SUM = SUM + ABS(Y(I)) + TOLS(3)*WORK(JS+I-1)
   55       CONTINUE
            IF (SUM .GT. 0.0D0) INFO = 1
            RETURN
         END IF
      ELSE
         GO TO 60
      END IF
      GO TO 20
C
   60 DO 70 I = 1, N
         X(I) = WORK(JC+I-1)
         IF (.NOT. (ABS(X(I)) .LE. HUGE)) X(I) = 0.0D0
         X(I) = MIN(UP(I), MAX(LO(I), X(I)))
   70 CONTINUE
      INFO = 1
      RETURN
      END
