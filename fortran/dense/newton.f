      SUBROUTINE NEWTON(N, LO, UP, X, Y, V, SIDE, R, STATE, TASK)
      INTEGER N, SIDE(N,2), STATE(7), TASK
      DOUBLE PRECISION LO(*), UP(*), X(*), Y(*), V(N,3), R(9)
C
C     NEWTON is block principal pivoting, or semismooth Newton.  It is
C     also the fixed point method, accelerated: once the signs of Z are
C     known, Z = D*ABS(Z) + B is linear.  So each step solves the linear
C     system and corrects the active set.  A proximal term, which fades,
C     carries it over singular matrices: with the active variables on
C     their bounds, a step solves Y + EPS*W*(X - CENTRE) = 0 for the
C     free ones, which are those with SIDE(I,1) = 0.
C
C     It never sees M.  It returns with a TASK, which the caller does in
C     whatever way suits the matrix before calling it again.
C
C     On entry, with TASK = 0 to start
C        N      the order of the problem.
C        LO, UP the bounds on X, which may be infinite.
C        X      a point within them.
C        V      in column 2, the positive weights W.
C        R      R(1) is the first EPS, or 0 for the least.  R(2) is the
C               EPS to go back to if that proves too small.  A violation
C               below R(4) is ignored, and so is an error in X below
C               R(9).
C
C     On return, TASK is
C        1      Set Y = M*X + Q in the free rows.  Factor M + EPS*W on
C               the free variables, where EPS is R(1).  Put the least
C               pivot, relative to W, in R(3), and in R(8) the error of
C               a step past which they should be pivoted, which is
C               1.79D308 if they already are.
C        2      The same, with pivoted factors.
C        3      Solve with the factors, for the free elements of Y, in
C               place.
C        4, 5   In the active rows, or the free ones, set Y = M*X + Q,
C               and column 1 of V to ABS(M)*ABS(X) + ABS(Q).
C        6      X looks like a solution.  Check it, and go on if need
C               be.
C        7      The steps have broken down.  Do not go on.
C     STATE(1) is 1 once the steps have stalled; see STEER.  STATE(6)
C     counts them.  R(5) and R(6) are WORST and RESID; see SIGNS.
C
      INTEGER START, FACTOR, PIVOT, SOLVE, ACTIVE, FREE, OFFER, BROKEN
      PARAMETER (START = 0, FACTOR = 1, PIVOT = 2, SOLVE = 3,
     $           ACTIVE = 4, FREE = 5, OFFER = 6, BROKEN = 7)
      INTEGER S, W, CENTRE
      PARAMETER (S = 1, W = 2, CENTRE = 3)
      INTEGER EPS, PMIN, ATOL, WORST, RESID, LAST, ALLOW, XTOL
      PARAMETER (EPS = 1, PMIN = 3, ATOL = 4, WORST = 5, RESID = 6,
     $           LAST = 7, ALLOW = 8, XTOL = 9)
      INTEGER MODE, BEST, NBAD, STEPS, SOLVES
      PARAMETER (MODE = 1, BEST = 2, NBAD = 5, STEPS = 6, SOLVES = 7)
C     The EPS of a final step, which iterative refinement can take out.
      DOUBLE PRECISION FLOOR
      PARAMETER (FLOOR = 1.0D-10)
C     A smaller EPS would change no element.
      DOUBLE PRECISION LEAST
      PARAMETER (LEAST = 1.0D-17)
C     A smaller wrong sign may be the error of the step itself.
      DOUBLE PRECISION NEAR
      PARAMETER (NEAR = 1.0D-3)
C     With none larger than this, the step is refined.
      DOUBLE PRECISION CLOSE
      PARAMETER (CLOSE = 1.0D-6)
C     A residual that refinement cannot lower.
      DOUBLE PRECISION ROUND
      PARAMETER (ROUND = 1.0D-15)
C     A point with a smaller residual is offered, whatever its signs.
      DOUBLE PRECISION GOOD
      PARAMETER (GOOD = 1.0D-12)
C     An element that refinement cuts to this fraction was meant as 0.
      DOUBLE PRECISION CANCEL
      PARAMETER (CANCEL = 1.0D-5)
C     A lower pivot shows that M is far from a P-matrix.
      DOUBLE PRECISION NEGATE
      PARAMETER (NEGATE = -1.0D-3)
      DOUBLE PRECISION HUGE
      PARAMETER (HUGE = 1.79D308)
      INTEGER I, LOST
      LOGICAL FINAL
      DOUBLE PRECISION ERROR, T
      EXTERNAL SIGNS, STEER
C
      IF (TASK .EQ. START) THEN
         DO 10 I = 1, N
            V(I,CENTRE) = X(I)
            SIDE(I,1) = 0
            IF (X(I) .EQ. UP(I)) SIDE(I,1) = 1
            IF (X(I) .EQ. LO(I)) SIDE(I,1) = -1
   10    CONTINUE
         DO 20 I = 1, STEPS
            STATE(I) = 0
   20    CONTINUE
         STATE(BEST) = N + 1
         R(EPS) = MAX(R(EPS), FLOOR)
      END IF
      FINAL = R(EPS) .LE. FLOOR
C
      IF (TASK .EQ. FACTOR .OR. TASK .EQ. PIVOT) THEN
C        The factors are made.  Complete the right side.
         DO 30 I = 1, N
            Y(I) = Y(I) - R(EPS)*V(I,W)*V(I,CENTRE)
   30    CONTINUE
         R(LAST) = HUGE
         STATE(SOLVES) = 0
         TASK = SOLVE
         RETURN
      ELSE IF (TASK .EQ. SOLVE) THEN
C        Y holds the correction of the free variables.
         DO 40 I = 1, N
            T = X(I) - Y(I)
            IF (ABS(T) .LT. CANCEL*ABS(Y(I))) T = 0.0D0
            IF (SIDE(I,1) .EQ. 0) X(I) = T
            Y(I) = R(EPS)*V(I,W)*(V(I,CENTRE) - X(I))
   40    CONTINUE
C        That Y is all that the proximal term has left.  Unless M is
C        near singular, one more solve removes it, and saves a product.
         STATE(SOLVES) = STATE(SOLVES) + 1
         IF (FINAL .AND. R(PMIN) .GT. CLOSE) THEN
            IF (STATE(SOLVES) .EQ. 1) RETURN
            DO 45 I = 1, N
               Y(I) = 0.0D0
   45       CONTINUE
         END IF
         TASK = ACTIVE
         RETURN
      ELSE IF (TASK .EQ. ACTIVE .OR. TASK .EQ. FREE) THEN
C        The free rows hold only rounding, which matters near the end.
         IF (TASK .EQ. ACTIVE .AND.
     $       (STATE(STEPS) .EQ. 1 .OR. R(LAST) .LT. HUGE)) THEN
            TASK = FREE
            RETURN
         END IF
         CALL SIGNS(N, LO, UP, X, Y, V, R(EPS), R(ATOL), R(XTOL), SIDE,
     $              STATE(NBAD), R(WORST), R(RESID), ERROR)
         IF (TASK .EQ. ACTIVE) THEN
            IF (FINAL .AND. R(WORST) .LE. NEAR) THEN
               TASK = FREE
               RETURN
            END IF
         ELSE IF (ERROR .GT. R(ALLOW) .AND. R(ALLOW) .LT. HUGE) THEN
            TASK = PIVOT
            GO TO 70
         ELSE IF (FINAL .AND. R(WORST) .LT. CLOSE .AND. R(RESID) .GT.
     $            ROUND .AND. 4.0D0*R(RESID) .LT. R(LAST)) THEN
            R(LAST) = R(RESID)
            DO 50 I = 1, N
               V(I,CENTRE) = X(I)
   50       CONTINUE
            TASK = SOLVE
            RETURN
         END IF
         LOST = 0
         DO 60 I = 1, N
            IF (.NOT. (V(I,S) .LE. HUGE)) LOST = LOST + 1
            X(I) = MIN(UP(I), MAX(LO(I), X(I)))
   60    CONTINUE
         IF (LOST .GT. 0) THEN
            TASK = BROKEN
            RETURN
         END IF
         IF (FINAL .AND. (STATE(NBAD) .EQ. 0 .OR.
     $       MAX(R(WORST), R(RESID)) .LE. GOOD)) THEN
            TASK = OFFER
            RETURN
         END IF
      END IF
C
C     Pose the next step.
      IF (TASK .NE. START) THEN
         CALL STEER(N, LO, UP, X, SIDE(1,2), STATE(NBAD), R(PMIN), SIDE,
     $              V(1,CENTRE), R(EPS), FLOOR, STATE)
         IF (R(EPS) .LE. LEAST .OR.
     $       R(PMIN) .LE. NEGATE .AND. STATE(MODE) .EQ. 1) THEN
            TASK = BROKEN
            RETURN
         END IF
      END IF
      STATE(STEPS) = STATE(STEPS) + 1
      TASK = FACTOR
C     X keeps its free elements in CENTRE, and is solved for afresh.
   70 DO 80 I = 1, N
         X(I) = 0.0D0
         IF (SIDE(I,1) .LT. 0) X(I) = LO(I)
         IF (SIDE(I,1) .GT. 0) X(I) = UP(I)
   80 CONTINUE
      RETURN
      END
