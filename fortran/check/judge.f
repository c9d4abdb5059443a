      SUBROUTINE JUDGE(N, Q, LO, UP, X, Y, S, TOLS, FOUND, INFO)
      INTEGER N, INFO
      DOUBLE PRECISION Q(*), LO(*), UP(*), X(*), Y(*), S(*), TOLS(3),
     $                 FOUND(4)
C
C     JUDGE measures how far X is from solving the problem.  X must lie
C     within its bounds.  Y(I) must not be positive where X(I) is above
C     its lower bound, nor negative where X(I) is below its upper bound.
C     By how much it is, or may be for rounding, is the miss of row I:
C     X solves the problem whose Q is changed by the misses.
C
C     On entry
C        N      the order of the problem.
C        Q      the vector Q.
C        LO, UP the bounds on X.
C        X      the point.
C        Y      M*X + Q.
C        S      ABS(M)*ABS(X) + ABS(Q).
C        TOLS   the relative tolerance; the miss that is forgiven in
C               every row; and the error of Y, relative to S.
C
C     On return
C        FOUND  the residual, which is the largest violation relative to
C               S, or 1 if X is out of bounds or anything is not finite;
C               the largest miss; the largest ABS(Q) in a tight row; and
C               the size below which an element of X is as good as 0.
C        INFO   0  no element of Q changes by more than the tolerance,
C                  relatively, so X is accepted in any units.
C               1  the residual is above the tolerance.
C               2  neither.
C
C     HUGE is just short of overflow.  A solution that dies away has
C     rows that underflow spoils: NIL, beside the largest element of X,
C     is far below any datum and far above those.  If every S is below
C     SMALL, products may have vanished, and Y shows nothing.
      DOUBLE PRECISION HUGE, NIL, SMALL
      PARAMETER (HUGE = 1.79D308, NIL = 1.0D-250, SMALL = 1.0D-290)
      INTEGER I, NBAD
      DOUBLE PRECISION ATOL, BEYOND, FLOOR, MISS, OVER, QMAX, RESID,
     $                 ROUND, SIZE, SMAX, T, TOL, UNDER, XMAX
C
      TOL = TOLS(1)
      ATOL = TOLS(2)
      ROUND = TOLS(3)
      XMAX = 0.0D0
      SMAX = 0.0D0
      NBAD = 0
C     Each test stands alone, so that the loops need no branch.
      DO 10 I = 1, N
         XMAX = MAX(XMAX, ABS(X(I)))
         SMAX = MAX(SMAX, S(I))
         IF (.NOT. (X(I) .GE. LO(I))) NBAD = NBAD + 1
         IF (.NOT. (X(I) .LE. UP(I))) NBAD = NBAD + 1
         IF (.NOT. (ABS(Y(I)) .LE. HUGE)) NBAD = NBAD + 1
         IF (.NOT. (S(I) .LE. HUGE)) NBAD = NBAD + 1
   10 CONTINUE
      IF (XMAX .GT. HUGE) NBAD = 1
      FLOOR = NIL*MIN(XMAX, SMAX)
      RESID = 0.0D0
      MISS = 0.0D0
      QMAX = 0.0D0
      BEYOND = 0.0D0
      DO 20 I = 1, N
         OVER = Y(I)
         UNDER = -Y(I)
         T = -S(I)
         IF (X(I) .LE. LO(I)) OVER = T
         IF (X(I) .GE. UP(I)) UNDER = T
         T = MAX(OVER, UNDER)
         SIZE = S(I) + FLOOR
         IF (SIZE .LE. 0.0D0) SIZE = 1.0D0
         RESID = MAX(RESID, (T - ATOL)/SIZE)
         T = T + ROUND*S(I)
         MISS = MAX(MISS, T)
         BEYOND = MAX(BEYOND, T - ATOL - TOL*ABS(Q(I)))
         T = ABS(Q(I))
         IF (ABS(Y(I)) .GT. TOL*S(I) + ATOL) T = 0.0D0
         QMAX = MAX(QMAX, T)
   20 CONTINUE
      INFO = 0
      IF (BEYOND .GT. 0.0D0) INFO = 2
      IF (XMAX .GT. 0.0D0 .AND. SMAX .LT. SMALL) THEN
         INFO = 2
         MISS = MISS + SMALL
      END IF
      IF (RESID .GT. TOL .OR. NBAD .GT. 0) INFO = 1
      IF (NBAD .GT. 0) THEN
         RESID = 1.0D0
         MISS = HUGE
      END IF
      FOUND(1) = ABS(RESID)
      FOUND(2) = MISS
      FOUND(3) = QMAX
      FOUND(4) = NIL*XMAX
      RETURN
      END
