      SUBROUTINE JUDGE(N, PTR, COL, VAL, Q, LO, UP, X, Y, S, TOLS,
     $                 NOISE, INC, FOUND, IWORK, INFO)
      INTEGER N, PTR(*), COL(*), INC, IWORK(*), INFO
      DOUBLE PRECISION VAL(*), Q(*), LO(*), UP(*), X(*), Y(*), S(*),
     $                 TOLS(4), NOISE(0:*), FOUND(2)
C
C     JUDGE decides whether X is a backward stable solution.  X must lie
C     within its bounds.  Y(I) must not be positive where X(I) is above
C     its lower bound, nor negative where X(I) is below its upper bound.
C     By how much it is, is the violation of row I.  The residual is the
C     largest violation, less NOISE, relative to S: the componentwise
C     backward error of Oettli and Prager.  It must be near rounding.
C     That is easy for a huge X, so the violations must be small
C     relative to Q too.
C
C     On entry
C        N, PTR, COL, VAL  the matrix; see EVAL.
C        Q      the vector Q.
C        LO, UP the bounds on X.
C        X      the point.
C        Y, S   M*X + Q, and ABS(M)*ABS(X) + ABS(Q).
C        TOLS   from SETTOL.  Its ATOL is not used, but NOISE.
C        NOISE  the violation that is forgiven in each row.
C        INC    1, or 0 if the first element of NOISE holds for all.
C        IWORK  workspace of length 2*N.
C
C     On return
C        FOUND  the residual, which is 1 if X is out of bounds or
C               anything is not finite; and the largest violation, with
C               the rounding error of Y added and nothing forgiven.
C        INFO   0  X is backward stable.
C               1  its residual is too large.
C               2  it may have run off along a null vector: a violation
C                  is too large relative to the largest Q of a tight
C                  row, or to that of its own component; see RUNOFF.
C
C     HUGE is just short of overflow.
      DOUBLE PRECISION HUGE
      PARAMETER (HUGE = 1.79D308)
C     A solution that decays has rows that underflow spoils.  NIL, times
C     the largest element of X, is far below any datum and above those.
      DOUBLE PRECISION NIL
      PARAMETER (NIL = 1.0D-250)
C     If every S is below SMALL, products may have underflowed to 0.
      DOUBLE PRECISION SMALL
      PARAMETER (SMALL = 1.0D-290)
      INTEGER I, NBAD
      LOGICAL HIDDEN
      DOUBLE PRECISION BEYOND, EXCESS, LOAD, OVER, QMAX, RESID, ROUND,
     $                 SIZE, SMAX, STABLE, TINY, TOL, UNDER, V, WORST,
     $                 XMAX
      EXTERNAL RUNOFF
C
      TOL = TOLS(1)
      ROUND = TOLS(3)
      STABLE = TOLS(4)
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
      FOUND(1) = 1.0D0
      FOUND(2) = HUGE
      INFO = 1
      IF (NBAD .GT. 0 .OR. XMAX .GT. HUGE) RETURN
C
      TINY = NIL*MIN(XMAX, SMAX)
      RESID = 0.0D0
      WORST = 0.0D0
      EXCESS = 0.0D0
      BEYOND = 0.0D0
      QMAX = 0.0D0
      DO 20 I = 1, N
C        V is the violation.  It is negative if Y has a sign to spare.
         OVER = Y(I)
         UNDER = -Y(I)
         IF (X(I) .LE. LO(I)) OVER = -S(I)
         IF (X(I) .GE. UP(I)) UNDER = -S(I)
         V = MAX(OVER, UNDER)
         SIZE = S(I) + TINY
         IF (SIZE .LE. 0.0D0) SIZE = 1.0D0
         RESID = MAX(RESID, (V - NOISE(INC*(I-1)))/SIZE)
C        Rounding in Y may hide more of it.
         V = V + ROUND*S(I)
         WORST = MAX(WORST, V)
         V = V - NOISE(INC*(I-1))
         EXCESS = MAX(EXCESS, V)
         BEYOND = MAX(BEYOND, V - TOL*ABS(Q(I)))
C        Only a tight row, whose Y is 0, bears its load.
         LOAD = ABS(Q(I))
         IF (ABS(Y(I)) .GT. TOL*S(I) + NOISE(INC*(I-1))) LOAD = 0.0D0
         QMAX = MAX(QMAX, LOAD)
   20 CONTINUE
      FOUND(1) = ABS(RESID)
      FOUND(2) = WORST
      IF (RESID .GT. STABLE) RETURN
C
      INFO = 2
      IF (XMAX .GT. 0.0D0 .AND. SMAX .LT. SMALL) RETURN
C     Usually each violation is small relative to the Q of its own row.
      IF (BEYOND .GT. 0.0D0) THEN
         IF (EXCESS .GT. TOL*QMAX) RETURN
         CALL RUNOFF(N, PTR, COL, VAL, Q, LO, UP, X, Y, S, TOLS, NOISE,
     $               INC, RESID, NIL*XMAX, IWORK, HIDDEN)
         IF (HIDDEN) RETURN
      END IF
      INFO = 0
      RETURN
      END
