      SUBROUTINE JUDGE(N, Q, LO, UP, X, Y, S, TOL, RESID, TAU, INFO)
      INTEGER N, INFO
      DOUBLE PRECISION Q(*), LO(*), UP(*), X(*), Y(*), S(*), TOL, RESID,
     $                 TAU
C
C     JUDGE measures how far X is from solving the problem.  X must lie
C     within its bounds.  Y(I) must not be positive where X(I) is above
C     its lower bound, nor negative where X(I) is below its upper bound.
C     Each violation is divided by the size S(I) of the terms of its
C     row, so no unit of a row or a column matters.
C
C     On entry
C        N      the order of the problem.
C        Q      the vector Q.
C        LO, UP the bounds on X.
C        X      the point.
C        Y      M*X + Q.
C        S      ABS(M)*ABS(X) + ABS(Q).
C        TOL    the largest residual to accept.
C
C     On return
C        RESID  the largest relative violation; 1 if X is out of bounds
C               or anything is not finite.
C        TAU    a term below TAU*S(I) is lost in the error of row I.
C        INFO   0  X is accepted.
C               1  RESID is above TOL.
C               2  RESID is small, but Q is lost in some row, perhaps
C                  because X is huge.  GROUND must decide.
C
      DOUBLE PRECISION TINY
      PARAMETER (TINY = 2.3D-308)
      INTEGER I, NBAD
      DOUBLE PRECISION OVER, UNDER
C
      RESID = 0.0D0
      NBAD = 0
      DO 10 I = 1, N
         OVER = Y(I)
         UNDER = -Y(I)
         IF (X(I) .LE. LO(I)) OVER = 0.0D0
         IF (X(I) .GE. UP(I)) UNDER = 0.0D0
         RESID = MAX(RESID, MAX(OVER, UNDER)/(S(I) + TINY))
         IF (.NOT. (X(I) .GE. LO(I) .AND. X(I) .LE. UP(I) .AND.
     $       S(I) .LE. 1.79D308)) NBAD = NBAD + 1
   10 CONTINUE
      RESID = ABS(RESID)
      IF (NBAD .GT. 0) RESID = 1.0D0
      TAU = MAX(1.0D-12, MIN(1.0D4*RESID, 1.0D-5), 1.0D1*RESID)
      INFO = 1
      IF (NBAD .GT. 0 .OR. RESID .GT. TOL) RETURN
      INFO = 0
      DO 20 I = 1, N
         IF (MAX(ABS(Y(I)), ABS(Q(I))) .LT. TAU*S(I)) INFO = 2
   20 CONTINUE
      RETURN
      END
